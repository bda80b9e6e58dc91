package config

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/dustin/go-humanize"
)

const (
	fileSuffix          = "_FILE"
	largestSettingsFile = 256 << 10
)

// fileSettings hold a secret or a database's address, and can be read from the file that NAME_FILE names.
var fileSettings = []string{
	"OAUTH2_CLIENT_SECRET_AES_KEY", "OAUTH_CLIENT_SECRET_AES_KEY", "ALERT_URL",
	"DATABASE_URL", "PGHOST", "PGHOSTADDR", "PGPORT", "PGUSER", "PGPASSWORD", "PGDATABASE",
}

// ReadAtMost reads a file or a pipe, and fails rather than take more than limit bytes. No error holds the path.
func ReadAtMost(path string, limit uint32) (content []byte, err error) {
	file, err := os.Open(filepath.Clean(path))
	if err == nil {
		defer file.Close()
		content, err = io.ReadAll(io.LimitReader(file, int64(limit)+1))
	}
	if withPath, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, withPath.Err
	}
	if len(content) > int(limit) {
		return nil, fmt.Errorf("it is larger than %s, so it is probably the wrong file", humanize.IBytes(uint64(limit)))
	}
	return content, err
}

// ReadText reads a file of settings or with a secret, as DecodeText does.
func ReadText(path string) (string, error) {
	raw, err := ReadAtMost(path, largestSettingsFile)
	if err != nil {
		return "", err
	}
	return DecodeText(raw)
}

// readSettingFiles gives each NAME the content of its NAME_FILE. No error
// shows the path, as the secret itself may have been put there by mistake.
func (c *Config) readSettingFiles(settings map[string]string) error {
	var problems []error
	for _, name := range fileSettings {
		path := settings[name+fileSuffix]
		if path == "" {
			continue
		}
		text, err := ReadText(path)
		value := tidyValue(name, strings.TrimSpace(text))
		if name == "PGPASSWORD" { // PostgreSQL's image, which may have read the same file, keeps the spaces
			value = strings.Trim(text, "\n")
		}
		enabled, _ := ParseBool(settings["DATABASE_ENABLE_POSTGRES"])
		switch unused := strings.HasPrefix(name, "PG") && settings["DATABASE_URL"] == "" && !enabled; {
		case err != nil && unused: // it may be another program's
			continue
		case err != nil:
			problems = append(problems, fmt.Errorf("%s_FILE: %w; name a text file that holds the value and that this "+
				"user can read", name, err))
		case strings.TrimSpace(value) == "":
			problems = append(problems, fmt.Errorf("%s_FILE names an empty file: put the value into it", name))
		case settings[name] != "" && settings[name] != value:
			problems = append(problems, fmt.Errorf("%s and %[1]s_FILE are both set, and differ: remove one", name))
		case value != strings.TrimSpace(value):
			c.Warnings = append(c.Warnings, name+"_FILE has spaces around its value, and they count as part of it")
		}
		settings[name] = value
	}
	return errors.Join(problems...)
}
