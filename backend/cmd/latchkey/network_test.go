package main

import (
	"bytes"
	"io"
	"net"
	"net/url"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"
)

// network lies between Latchkey and PostgreSQL.
type network struct {
	address, target string
	accepted        atomic.Int64
	// cutAt cuts the first connection on which PostgreSQL reports this tag, in its place.
	cutAt atomic.Pointer[string]
	// silentUpTo is the number of the last connection that gets no more answers.
	silentUpTo atomic.Int64
	// unanswered counts the connections that have missed an answer, and abandoned those of them that were then closed.
	unanswered, abandoned atomic.Int64
}

func newNetwork(t *testing.T, databaseURL string) *network {
	target, err := url.Parse(databaseURL)
	require.NoError(t, err)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	n := &network{address: listener.Addr().String(), target: target.Host}
	go n.serve(listener)
	return n
}

func (n *network) serve(listener net.Listener) {
	for client, err := listener.Accept(); err == nil; client, err = listener.Accept() {
		go n.pass(client, n.accepted.Add(1))
	}
}

func (n *network) pass(client net.Conn, number int64) {
	defer client.Close()
	server, err := net.Dial("tcp", n.target)
	if err != nil {
		return
	}
	go func() { _, _ = io.Copy(server, client); _ = server.Close() }()
	buffer, missed := make([]byte, 64<<10), false
	for size, err := server.Read(buffer); err == nil; size, err = server.Read(buffer) {
		if tag := n.cutAt.Load(); tag != nil && bytes.Contains(buffer[:size], []byte(*tag)) && n.cutAt.CompareAndSwap(tag, nil) {
			return
		}
		if number > n.silentUpTo.Load() {
			_, _ = client.Write(buffer[:size])
		} else if !missed {
			missed = true
			n.unanswered.Add(1)
		}
	}
	if missed {
		n.abandoned.Add(1)
	}
}
