package config

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/caarlos0/env/v11"
	"github.com/joho/godotenv"
)

// Load reads the environment, and .env in the working directory for what that leaves unset.
func Load() (*Config, error) {
	settings, err := godotenv.Read(".env")
	if errors.Is(err, fs.ErrNotExist) {
		settings = map[string]string{}
	} else if err != nil {
		return nil, fmt.Errorf(".env: %w", err)
	}
	for name, value := range env.ToMap(os.Environ()) {
		if value != "" {
			settings[name] = value
		}
	}
	return Parse(settings)
}
