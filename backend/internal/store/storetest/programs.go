package storetest

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
)

// programs says where PostgreSQL's server programs are, and who runs them.
type programs struct {
	dir   string
	owner *syscall.Credential // nil for the current user
}

func findPrograms() (*programs, error) {
	dir, err := programDir()
	if err != nil {
		return nil, err
	}
	if os.Geteuid() != 0 {
		return &programs{dir: dir}, nil
	}
	nobody, err := user.Lookup("nobody")
	if err != nil {
		return nil, fmt.Errorf("PostgreSQL refuses to run as root, and needs another user: %w", err)
	}
	uid, uidErr := strconv.ParseUint(nobody.Uid, 10, 32)
	gid, gidErr := strconv.ParseUint(nobody.Gid, 10, 32)
	return &programs{dir, &syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}}, errors.Join(uidErr, gidErr)
}

func programDir() (string, error) {
	candidates := []string{"initdb"}
	// Debian keeps the server's programs off PATH.
	if dir, err := exec.Command("pg_config", "--bindir").Output(); err == nil {
		candidates = append(candidates, filepath.Join(strings.TrimSpace(string(dir)), "initdb"))
	}
	for _, candidate := range candidates {
		if initdb, err := exec.LookPath(candidate); err == nil {
			initdb, err = filepath.EvalSymlinks(initdb)
			return filepath.Dir(initdb), err
		}
	}
	return "", errors.New("PostgreSQL's initdb is neither on PATH nor under `pg_config --bindir`; " +
		"`npm run task -- install:postgres` installs it")
}

func (p *programs) path(name string) string { return filepath.Join(p.dir, name) }

// command runs in a process group of its own, so that Ctrl-C leaves the order of shutdown to us.
func (p *programs) command(workDir, program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Dir = workDir
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: p.owner, Setpgid: true}
	return cmd
}

// own hands a file to the user who runs the programs.
func (p *programs) own(path string) error {
	if p.owner == nil {
		return nil
	}
	return os.Chown(path, int(p.owner.Uid), int(p.owner.Gid))
}
