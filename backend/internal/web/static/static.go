// Package static serves files that are built into the binary.
package static

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"path"
	"strings"
	"sync"

	"github.com/gofiber/fiber/v2"
)

// How long a browser may keep a file.
const (
	// Revalidate is for a file whose name stays when it changes.
	Revalidate = "no-cache"
	// Forever is for a file with its hash in its name.
	Forever = "public, max-age=31536000, immutable"
)

// File serves one file, with the media type of its name. It is read and compressed when first asked for.
func File(name, cacheControl string, read func() ([]byte, error)) fiber.Handler {
	load := sync.OnceValues(func() (*prepared, error) { return prepare(read) })
	return func(c *fiber.Ctx) error {
		file, err := load()
		if err != nil {
			return err
		}
		c.Set(fiber.HeaderCacheControl, cacheControl)
		c.Set(fiber.HeaderETag, file.etag)
		c.Vary(fiber.HeaderAcceptEncoding)
		if strings.Contains(c.Get(fiber.HeaderIfNoneMatch), file.etag) {
			c.Status(fiber.StatusNotModified)
			return nil
		}
		c.Type(path.Ext(name), "utf-8")
		if c.Request().Header.HasAcceptEncoding("gzip") {
			c.Set(fiber.HeaderContentEncoding, "gzip")
			return c.Send(file.zipped)
		}
		return c.Send(file.plain)
	}
}

type prepared struct {
	plain, zipped []byte
	etag          string
}

func prepare(read func() ([]byte, error)) (*prepared, error) {
	plain, err := read()
	if err != nil {
		return nil, err
	}
	var zipped bytes.Buffer
	writer, _ := gzip.NewWriterLevel(&zipped, gzip.BestCompression) // fails only for an unknown level
	_, err = writer.Write(plain)
	err = errors.Join(err, writer.Close())
	if err != nil {
		return nil, err
	}
	sum := sha256.Sum256(plain)
	return &prepared{plain, zipped.Bytes(), fmt.Sprintf(`W/"%x"`, sum[:12])}, nil
}
