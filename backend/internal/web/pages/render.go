package pages

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"html/template"
	"strings"
	"time"
	"unicode"

	"github.com/dustin/go-humanize"
	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/signin"
)

// view is what a template shows. Every page has a Title, and may have a Problem.
// Given an Address, the script puts it into the history, so that Reload and Back send no form again.
type view = map[string]any

// input is a labelled field of a form.
type input struct {
	// Name is its ID in the page, and Field what the form sends it as.
	Name, Field, Label, Autocomplete, Help, Problem string
}

// SentAs is for a page on which two forms have the same field.
func (in input) SentAs(field string) input {
	in.Field = field
	return in
}

// tints is how many colours home.css has for telling apps apart.
const tints = 6

func templateFuncs(now func() time.Time) template.FuncMap {
	return template.FuncMap{
		"device": signin.DeviceName,
		"ago": func(t time.Time) string {
			if now().Sub(t) < 2*time.Minute {
				return "just now"
			}
			return humanize.RelTime(t, now(), "ago", "from now")
		},
		"left": func(t time.Time) string { // rounded, or a week's visit would begin with "6 days"
			left := t.Sub(now())
			if left > 36*time.Hour {
				return fmt.Sprintf("%.0f days", left.Hours()/24)
			}
			return strings.TrimSpace(humanize.RelTime(now().Add(-max(left, time.Minute)), now(), "", ""))
		},
		"when": func(t time.Time, u *account.User) string { return dayAndTime(u.Local(t), u.Local(now())) },
		"until": func(t time.Time, u *account.User) string {
			if t.IsZero() || t.Sub(now()) >= 24*time.Hour {
				return ""
			}
			return "until " + u.Local(t).Format("15:04")
		},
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

// dayAndTime names a moment within the coming week.
func dayAndTime(t, now time.Time) string {
	day := "on " + t.Weekday().String()
	for days, name := range map[int]string{0: "today", 1: "tomorrow", 7: "next " + t.Weekday().String()} {
		if time.Date(now.Year(), now.Month(), now.Day()+days, 0, 0, 0, 0, time.UTC).YearDay() == t.YearDay() {
			day = name
		}
	}
	return day + " at " + t.Format("15:04")
}

// render sends a page with the status that c already has.
func (p *Pages) render(c *fiber.Ctx, name string, v view) error {
	var page bytes.Buffer
	if err := p.templates.ExecuteTemplate(&page, name+".html", v); err != nil {
		return err
	}
	return c.Type("html", "utf-8").Send(page.Bytes())
}

// listed joins words as a sentence would: "Anna, Ben or Cara".
func listed(words []string, last string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + last + " " + words[len(words)-1]
}
