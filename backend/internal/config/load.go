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
func Load() (*Config, error) {
	raw, err := os.ReadFile(".env")
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("reading the settings: %w", err)
	}
	text, err := DecodeText(raw)
	if err != nil {
		return nil, fmt.Errorf(".env: %w", err)
	}
	settings, warnings := parseDotenv(text)
	maps.Copy(settings, env.ToMap(os.Environ()))
	c, err := Parse(settings)
	if err != nil {
		return nil, err
	}
	c.Warnings = append(warnings, c.Warnings...)
	return c, nil
}
