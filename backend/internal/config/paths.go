package config

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"os/user"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// shellStart matches the start of a path that only a shell understands.
var shellStart = regexp.MustCompile(`^(~[\w.-]*|\$\w+|\$\{\w+\}|%\w+%)([/\\]|$)`)

func isPath(name string) bool {
	plain := []string{
		"DATA_DIR", "BACKUP_DIR", "SERVER_TLS_CERT", "SERVER_TLS_KEY", "SERVER_PID_FILENAME", "PGSSLROOTCERT",
	}
	return slices.Contains(plain, name) || isFileSetting(name)
}

// settlePaths does for the paths what a shell would have done. One that
// exists as it is written stays so, as an earlier version kept the data there.
func (c *Config) settlePaths(settings map[string]string) error {
	var problems []error
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		if !isPath(name) {
			continue
		}
		written := settings[name]
		meant, err := expandPath(written)
		if meant == written {
			continue
		}
		if _, absent := os.Stat(written); absent == nil {
			literal, _ := filepath.Abs(written)
			c.Warnings = append(c.Warnings, fmt.Sprintf("%s is taken as it is written, because %s exists; "+
				"move that to where it belongs, and give the full path", name, literal))
		} else if err != nil {
			problems = append(problems, fmt.Errorf("%s: %w; give the full path", name, err))
		} else {
			settings[name] = meant
		}
	}
	return errors.Join(problems...)
}

func expandPath(path string) (string, error) {
	if len(path) > 2 && strings.Contains(quotes, path[:1]) && path[0] == path[len(path)-1] {
		path = path[1 : len(path)-1] // docker's --env-file keeps quotes
	}
	start := shellStart.FindStringSubmatch(path)
	if start == nil {
		return path, nil
	}
	home, err := homeFolder(start[1])
	if err != nil {
		return "", err
	}
	return filepath.Join(home, path[len(start[0]):]), nil
}

func homeFolder(word string) (string, error) {
	var owner *user.User
	var err error
	switch {
	case slices.Contains([]string{"~", "$HOME", "${HOME}", "%USERPROFILE%"}, word):
		if home, err := os.UserHomeDir(); err == nil {
			return home, nil
		}
		owner, err = user.Current()
	case word[0] == '~':
		owner, err = user.Lookup(word[1:])
	default:
		return "", errors.New("it starts with a variable, and those are not expanded")
	}
	if err != nil || owner.HomeDir == "" {
		return "", errors.New("it starts with a home folder that is not known")
	}
	return owner.HomeDir, nil
}
