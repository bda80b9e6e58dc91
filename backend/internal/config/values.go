package config

import (
	"errors"
	"fmt"
	"net/netip"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/caarlos0/env/v11"
)

const longestDuration = 100 * 365 * 24 * time.Hour

// parsers read each type of setting, and fail with a remedy.
var parsers = map[reflect.Type]env.ParserFunc{
	reflect.TypeFor[bool]():           func(text string) (any, error) { return ParseBool(text) },
	reflect.TypeFor[[]netip.Prefix](): func(text string) (any, error) { return parseRanges(text) },
	reflect.TypeFor[time.Duration](): func(text string) (any, error) {
		return parseDuration(text, time.Second, "seconds")
	},
	reflect.TypeFor[Milliseconds](): func(text string) (any, error) {
		d, err := parseDuration(text, time.Millisecond, "milliseconds")
		return Milliseconds(d), err
	},
	reflect.TypeFor[Count](): func(text string) (any, error) {
		n, err := strconv.Atoi(text)
		if err != nil || n < 0 {
			return nil, errors.New("use a whole number, or 0 for none")
		}
		return Count(n), nil
	},
	reflect.TypeFor[int](): func(text string) (any, error) {
		n, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || n < 1 {
			return nil, errors.New("use a whole number above 0")
		}
		return n, nil
	},
}

// ParseBool reads a switch as people write it.
func ParseBool(text string) (bool, error) {
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "true", "1", "yes", "on":
		return true, nil
	case "false", "0", "no", "off":
		return false, nil
	}
	return false, errors.New("use true or false")
}

func parseDuration(text string, unit time.Duration, unitName string) (time.Duration, error) {
	n, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	if most := int64(longestDuration / unit); err != nil || n < 1 || n > most {
		return 0, fmt.Errorf("use a whole number of %s from 1 to %d", unitName, most)
	}
	return time.Duration(n) * unit, nil
}

func parseRanges(text string) ([]netip.Prefix, error) {
	var ranges []netip.Prefix
	for item := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
		prefix, err := netip.ParsePrefix(item)
		if address, addressErr := netip.ParseAddr(item); addressErr == nil {
			prefix, err = address.Unmap().Prefix(address.Unmap().BitLen())
		}
		if err != nil {
			return nil, errors.New("use addresses or ranges separated by commas, such as 127.0.0.1, 172.16.0.0/12")
		}
		ranges = append(ranges, prefix)
	}
	return ranges, nil
}
