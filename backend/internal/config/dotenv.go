package config

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

var assignment = regexp.MustCompile(`^(?:export\s+)?([\w.-]+)(?:\s*=|:\s)`)

// parseDotenv reads a .env file by the rules of Node's dotenv, under which collab-auth
// read it. Go's libraries expand $ and backslashes, and so would change keys and
// passwords. The warnings name lines, never values.
func parseDotenv(text string) (settings map[string]string, warnings []string) {
	settings = map[string]string{}
	warn := func(index int, format string, args ...any) {
		warnings = append(warnings, fmt.Sprintf(".env, line %d: ", index+1)+fmt.Sprintf(format, args...))
	}
	lines := strings.Split(text, "\n")
	for i := 0; i < len(lines); i++ {
		line := strings.TrimLeftFunc(lines[i], unicode.IsSpace)
		start := assignment.FindStringSubmatch(line)
		if start == nil {
			if line != "" && line[0] != '#' {
				warn(i, "this is not NAME=value, and was skipped")
			}
			continue
		}
		name, rest := start[1], line[len(start[0]):]
		if _, repeated := settings[name]; repeated && isSetting(name) {
			warn(i, "%s stands twice; the later one counts", name)
		} else if slices.Contains(driverVariables, name) {
			warn(i, "%s counts only in the environment; set it there, or as a parameter of DATABASE_URL", name)
		} else if warning := misspelling(name); warning != "" {
			warn(i, "%s", warning)
		}
		if value, more, ok := quotedValue(rest, lines[i+1:]); ok {
			settings[name] = value
			i += more
			continue
		}
		value, _, commented := strings.Cut(rest, "#")
		if commented && isSetting(name) && !strings.HasSuffix(value, " ") && !strings.HasSuffix(value, "\t") {
			warn(i, "%s ends at its #; put the value between single quotes to keep all of it", name)
		}
		settings[name] = unquote(strings.TrimSpace(value))
	}
	return settings, warnings
}

// quotedValue reads a value whose closing quote is followed by a comment at most,
// and says how many of the following lines it took.
func quotedValue(first string, following []string) (value string, more int, ok bool) {
	first = strings.TrimLeftFunc(first, unicode.IsSpace)
	if first == "" || !strings.Contains(quotes, first[:1]) {
		return "", 0, false
	}
	text := strings.Join(append([]string{first}, following...), "\n")
	for end := 1; end < len(text); end++ {
		if text[end] != text[0] {
			continue
		}
		after, _, _ := strings.Cut(text[end+1:], "\n")
		if after = strings.TrimSpace(after); after == "" || after[0] == '#' {
			value, more, ok = unquote(text[:end+1]), strings.Count(text[:end], "\n"), true
		}
		if text[end-1] != '\\' { // a quote after a backslash closes only if no later one does
			break
		}
	}
	return value, more, ok
}

const quotes = "'\"`"

func unquote(value string) string {
	if strings.HasPrefix(value, `"`) {
		value = strings.NewReplacer(`\n`, "\n", `\r`, "\r").Replace(value)
	}
	if len(value) >= 2 && strings.Contains(quotes, value[:1]) && value[0] == value[len(value)-1] {
		return value[1 : len(value)-1]
	}
	return value
}
