package storetest

import "syscall"

// processAttributes ties PostgreSQL's life to ours, since a test that panics or times out runs no
// clean-up.
func processAttributes(as *owner) *syscall.SysProcAttr {
	attributes := &syscall.SysProcAttr{Pdeathsig: syscall.SIGQUIT, Setpgid: true}
	if as != nil {
		attributes.Credential = &syscall.Credential{Uid: as.uid, Gid: as.gid}
	}
	return attributes
}
