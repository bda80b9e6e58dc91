package main

import (
	"bufio"
	"log/slog"
	"os"
	"sync"
	"time"
)

// startLogging sends the log to standard error, and returns what writes out its last lines.
func startLogging() (flush func()) {
	out := &logBuffer{buffer: bufio.NewWriterSize(os.Stderr, 64<<10)}
	slog.SetDefault(slog.New(slog.NewTextHandler(out, nil)))
	return out.flush
}

// logBuffer holds lines back for a moment, so that a busy server does not make a write for each request.
type logBuffer struct {
	mu     sync.Mutex
	buffer *bufio.Writer
}

func (l *logBuffer) Write(line []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.buffer.Buffered() == 0 {
		time.AfterFunc(50*time.Millisecond, l.flush)
	}
	return l.buffer.Write(line)
}

func (l *logBuffer) flush() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.buffer.Flush() != nil {
		l.buffer.Reset(os.Stderr) // a full disk loses these lines, not all later ones
	}
}
