package transfer

import (
	"maps"

	"latchkey/backend/internal/account"
)

// apps reads a user's settings at each client.
func (o *object) apps(field string) account.Apps {
	apps := account.Apps{}
	o.within(field, `Use client IDs with their settings, such as {"films": {"allowed": true}}.`, func(byClient *object) {
		for clientID := range byClient.values {
			byClient.within(clientID, `Use settings such as {"allowed": true}.`, func(app *object) {
				apps[clientID] = app.appSettings()
			})
		}
	})
	return apps
}

func (o *object) appSettings() account.AppSettings {
	settings := account.AppSettings{Level: o.text("level"), Hours: o.text("hours"), AllowedUntil: o.time("allowedUntil")}
	if allowed := o.flag("allowed", false); o.gives("allowed") {
		settings.Allowed = &allowed
	}
	o.within("claims", `Use names with their values, such as {"quota": 50}.`, func(claims *object) {
		settings.Claims = maps.Clone(claims.raw)
	})
	o.refuseTheRest()
	return settings
}

// within reads a field that is itself an object. Its problems stand at "field.inner".
func (o *object) within(field, remedy string, read func(inner *object)) {
	if o.take(field); !o.gives(field) {
		return
	}
	inner, err := readObject(o.raw[field])
	if err != nil {
		o.problems.Add(field, remedy)
		return
	}
	read(inner)
	for name, problem := range inner.problems {
		o.problems.Add(field+"."+name, problem)
	}
}
