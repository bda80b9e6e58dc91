// Command release builds the archives of a release and their checksums. Run it from the project's root.
package main

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/alecthomas/kong"
)

type options struct {
	Platforms []string `enum:"${all}" default:"${all}" help:"The platforms to build for, separated by commas."`
	Version   string   `help:"The version's name. By default git describes the checkout."`
	Out       string   `default:".cache/release" help:"The folder to write to."`
}

const platforms = "linux-amd64,linux-arm64,linux-armv7,darwin-amd64,darwin-arm64,windows-amd64"

// public is the mode of files that are meant to be handed out.
const public fs.FileMode = 0o644

func main() {
	parsed := kong.Parse(&options{}, kong.Vars{"all": platforms})
	parsed.FatalIfErrorf(parsed.Run())
}

func (o options) Run() error {
	if o.Version == "" {
		described, err := exec.Command("git", "describe", "--tags", "--always", "--dirty").Output()
		if err != nil {
			return fmt.Errorf("git cannot name this version, so give --version: %w", err)
		}
		o.Version = strings.TrimSpace(string(described))
	}
	manual, err := readManual()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(o.Out, 0o750); err != nil {
		return err
	}
	var sums []byte
	for _, platform := range o.Platforms {
		program, err := build(platform, o.Version)
		if err != nil {
			return fmt.Errorf("building for %s: %w", platform, err)
		}
		name, pack := "latchkey-"+o.Version+"-"+platform+".tar.gz", packTar
		if strings.HasPrefix(platform, "windows") {
			name, pack = strings.TrimSuffix(name, ".tar.gz")+".zip", packZip
		}
		archive, err := pack(append([]file{program}, manual...))
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(o.Out, name), archive, public); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Println(filepath.Join(o.Out, name))
	}
	return os.WriteFile(filepath.Join(o.Out, "SHA256SUMS"), sums, public)
}

func build(platform, version string) (file, error) {
	system, processor, _ := strings.Cut(platform, "-")
	program := file{name: "latchkey", mode: 0o755}
	if system == "windows" {
		program.name += ".exe"
	}
	dir, err := os.MkdirTemp("", "latchkey-release-")
	if err != nil {
		return program, err
	}
	defer os.RemoveAll(dir)
	output := filepath.Join(dir, program.name)
	//nolint:gosec // the arguments are those of whoever runs this
	compiler := exec.Command("go", "build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", output,
		"./backend/cmd/latchkey")
	compiler.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+strings.TrimSuffix(processor, "v7"),
		"GOARM=7")
	compiler.Stderr = os.Stderr
	if err := compiler.Run(); err != nil {
		return program, err
	}
	program.content, err = os.ReadFile(filepath.Clean(output))
	return program, err
}

func readManual() (files []file, err error) {
	for _, pattern := range []string{
		"README.md", "LICENSE*", "frontend/dist/icons/LICENSE*",
		"docs/*.md", "docs/latchkey.service", "docs/*file", "docs/compose.yaml", "docs/images/*",
	} {
		names, _ := filepath.Glob(pattern) // fails only for a bad pattern
		for _, name := range names {
			content, err := os.ReadFile(filepath.Clean(name))
			if err != nil {
				return nil, err
			}
			files = append(files, file{filepath.ToSlash(name), 0o644, content})
		}
	}
	return files, nil
}
