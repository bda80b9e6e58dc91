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
)

// programs says where PostgreSQL's server programs are, and who runs them.
type programs struct {
	dir   string
	owner *owner // nil for the current user
}

type owner struct{ uid, gid uint32 }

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
	return &programs{dir, &owner{uint32(uid), uint32(gid)}}, errors.Join(uidErr, gidErr)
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

func (p *programs) command(workDir, name string, args ...string) *exec.Cmd {
	cmd := exec.Command(filepath.Join(p.dir, name), args...) //nolint:gosec // PostgreSQL's own programs
	cmd.Dir = workDir
	cmd.SysProcAttr = processAttributes(p.owner)
	return cmd
}

// own hands a file to the user who runs the programs.
func (p *programs) own(path string) error {
	if p.owner == nil {
		return nil
	}
	return os.Chown(path, int(p.owner.uid), int(p.owner.gid))
}
