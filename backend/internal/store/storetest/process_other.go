//go:build !linux

package storetest

import "syscall"

// processAttributes changes nothing outside Linux; under root, initdb then says why it refuses.
func processAttributes(*owner) *syscall.SysProcAttr { return nil }
