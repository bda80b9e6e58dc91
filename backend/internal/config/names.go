package config

import (
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/hbollon/go-edlib"
)

var settingNames = sync.OnceValue(func() []string {
	names := slices.Sorted(maps.Keys(postgresSettings))
	for field := range reflect.TypeFor[Config]().Fields() {
		if name := field.Tag.Get("env"); name != "" {
			names = append(names, name)
		}
	}
	for _, name := range fileSettings {
		names = append(names, name+fileSuffix)
	}
	return names
})

var (
	ourFamilies = regexp.MustCompile(
		`^(SITE|SERVER|DATA|DATABASE|OAUTH2?|OIDC|SESSION|LIMITS|PG|BACKUPS?|ALERTS?|METRICS)_`)
	// othersVariables are set by desktops, web servers, PostgreSQL's image, and Kubernetes for each service.
	othersVariables = regexp.MustCompile(
		`^(SESSION_(MANAGER|ID|TYPE)|SERVER_(SOFTWARE|PROTOCOL)|PG_(MAJOR|VERSION|SHA256|COLORS?|CONFIG))$|` +
			`_SERVICE_(HOST|PORT)|_PORT_\d+_(TCP|UDP)`)
)

func isSetting(name string) bool { return hasNoJob(name) || slices.Contains(settingNames(), name) }

func isFileSetting(name string) bool {
	plain, found := strings.CutSuffix(name, fileSuffix)
	return found && slices.Contains(fileSettings, plain)
}

// misspelling returns the warning for a name that was probably meant as a setting, or "".
func misspelling(name string) string {
	if isSetting(name) || othersVariables.MatchString(name) {
		return ""
	}
	plain := strings.TrimPrefix(strings.ToUpper(name), "LATCHKEY_")
	nearest, least := "", len(plain)
	for _, setting := range settingNames() {
		slips := edlib.OSADamerauLevenshteinDistance(plain, setting)
		if slips <= min(len(setting)/5, 3) && slips < least {
			nearest, least = setting, slips
		}
	}
	switch {
	case nearest != "":
		return name + " is not a setting; check its spelling against " + nearest
	case ourFamilies.MatchString(plain):
		return name + " is not a setting; check its spelling"
	}
	return ""
}

func misspeltVariables(environment map[string]string) (warnings []string) {
	for _, name := range slices.Sorted(maps.Keys(environment)) {
		if warning := misspelling(name); warning != "" && !slices.Contains(driverVariables, name) {
			warnings = append(warnings, "in the environment, "+warning)
		}
	}
	return warnings
}
