#!/bin/sh
# Usage, as root: apt-install.sh "PACKAGE..." "SERVICE..."
# Debian starts a server when it is installed, and at each boot. The tests start their own, and
# nobody who runs them expects a web server on port 80 afterwards.
set -eu

policy=/usr/sbin/policy-rc.d
if [ ! -e $policy ] && [ ! -L $policy ]; then
  trap 'rm -f $policy' EXIT
  trap 'exit 1' HUP INT TERM
  printf '#!/bin/sh\nexit 101\n' >$policy
  chmod 755 $policy
fi

export DEBIAN_FRONTEND=noninteractive
apt-get update -qq
apt-get install -qq -y -o DPkg::Lock::Timeout=300 --no-install-recommends $1

if [ -n "$2" ] && [ -d /run/systemd/system ]; then
  systemctl disable $2
fi
