package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var sampleFiles = []file{{"latchkey", 0o755, []byte("#!/bin/sh\ncat docs/page.md")}, {"docs/page.md", 0o644, []byte("a page")}}

func TestTheSystemsTarUnpacksAProgramThatRuns(t *testing.T) {
	archive, err := packTar(sampleFiles)
	require.NoError(t, err)
	dir := t.TempDir()
	unpack := exec.Command("tar", "-xzf", "-", "-C", dir)
	unpack.Stdin = bytes.NewReader(archive)
	require.NoError(t, unpack.Run())

	program := exec.Command(filepath.Join(dir, "latchkey"))
	program.Dir = dir
	output, err := program.Output()
	require.NoError(t, err)
	assert.Equal(t, "a page", string(output))
}

func TestAZipArchiveHoldsEveryFile(t *testing.T) {
	archive, err := packZip(sampleFiles)
	require.NoError(t, err)
	unpacked, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	require.NoError(t, err)
	for _, f := range sampleFiles {
		content, err := fs.ReadFile(unpacked, f.name)
		require.NoError(t, err)
		assert.Equal(t, f.content, content)
	}
}
