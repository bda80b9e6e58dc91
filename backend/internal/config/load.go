package config

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"

	"github.com/caarlos0/env/v11"
)

// Load reads the environment, and .env in the working directory for what that leaves unset.
// It also tidies the process's PG variables, which the database's driver reads for itself.
func Load() (*Config, error) {
	text, err := ReadText(".env")
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf(".env: %w", err)
	}
	settings, warnings := parseDotenv(text)
	environment := env.ToMap(os.Environ())
	for _, name := range fileSettings { // either form in the environment hides both in .env
		if environment[name] != "" {
			delete(settings, name+fileSuffix)
		}
		if environment[name+fileSuffix] != "" {
			delete(settings, name)
		}
	}
	maps.Copy(settings, environment)
	c, err := Parse(settings)
	if err != nil {
		return nil, err
	}
	c.Warnings = append(append(warnings, misspeltVariables(environment)...), c.Warnings...)
	return c, tidyDriverVariables(environment)
}
