package pages

import (
	"bytes"
	"hash/crc32"
	"html/template"
	"sync"
	"time"
	"unicode"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/i18n"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// view is what a template shows. Every page has a Title, and may have a Problem.
// Given an Address, the script puts it into the history in place of the one that was opened.
type view = map[string]any

// input is a labelled field of a form.
type input struct {
	// Name is its ID in the page, and Field what the form sends it as. Label and Help name messages.
	Name, Field, Label, Autocomplete, Help, Problem string
}

// SentAs is for a page on which two forms have the same field.
func (in input) SentAs(field string) input {
	in.Field = field
	return in
}

// tints is how many colours home.css has for telling apps apart.
const tints = 6

// templatesIn returns the templates of each language, which are parsed when it is first used.
func templatesIn(now func() time.Time) func(*i18n.Language) *template.Template {
	var parsed sync.Map
	return func(l *i18n.Language) *template.Template {
		templates, known := parsed.Load(l)
		if !known {
			templates = template.Must(template.New("").Funcs(templateFuncs(l, now)).ParseFS(files, "templates/*.html"))
			parsed.Store(l, templates)
		}
		return templates.(*template.Template)
	}
}

func templateFuncs(l *i18n.Language, now func() time.Time) template.FuncMap {
	return template.FuncMap{
		"t": l.Text, "bold": l.Bold, "language": func() *i18n.Language { return l },
		"device": func(userAgent string) string { return signin.DeviceName(l, userAgent) },
		"ago":    func(t time.Time) string { return l.Ago(now().Sub(t)) },
		"left":   func(t time.Time) string { return l.GuestTime(t.Sub(now())) },
		"when":   func(t time.Time, u *account.User) string { return l.When(u.Local(t), u.Local(now())) },
		"until": func(t time.Time, u *account.User) string {
			if t.IsZero() || t.Sub(now()) >= 24*time.Hour {
				return ""
			}
			return l.Until(u.Local(t))
		},
		"names": func(passkeys []signin.Passkey) string {
			var names []string
			for _, passkey := range passkeys {
				names = append(names, passkey.Name)
			}
			return l.List(names, "list.comma")
		},
		// A template would blank an app's own scheme. Registration has refused the unsafe ones.
		"appURL": func(uri string) template.URL { return template.URL(uri) }, //nolint:gosec // see above
		"initial": func(name string) string {
			for _, first := range name {
				return string(unicode.ToUpper(first))
			}
			return ""
		},
		"tint": func(name string) uint32 { return crc32.ChecksumIEEE([]byte(name)) % tints },
		"input": func(name, label, autocomplete, help string, problems any) input {
			in := input{Name: name, Field: name, Label: label, Autocomplete: autocomplete, Help: help}
			if problems, ok := problems.(map[string]string); ok {
				in.Problem = problems[name]
			}
			return in
		},
	}
}

// render sends a page with the status that c already has.
func (p *Pages) render(c *fiber.Ctx, name string, v view) error {
	l := p.language(c)
	v["Household"], v["LanguageLink"] = p.household(c), languageLink(c, v)
	var page bytes.Buffer
	if err := p.templates(l).ExecuteTemplate(&page, name+".html", v); err != nil {
		return err
	}
	if name == "form_post" {
		c.Set(fiber.HeaderReferrerPolicy, "origin") // under same-origin the app would be sent "Origin: null"
	}
	c.Set(fiber.HeaderContentLanguage, l.Tag)
	return c.Type("html", "utf-8").Send(page.Bytes())
}

// household is its name. The page which says that the database is away does without it.
func (p *Pages) household(c *fiber.Ctx) string {
	if c.Response().StatusCode() != fiber.StatusServiceUnavailable {
		if name, err := p.signIn.HouseholdName(c.UserContext()); err == nil {
			return name
		}
	}
	return store.ProductName
}
