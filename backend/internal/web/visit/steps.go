package visit

import (
	"slices"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/signin"
)

// These cookies carry sealed notes from one page to the next, so that no note with a secret stands in an address.
const (
	outcomeCookie = "latchkey_outcome"
	codeCookie    = "latchkey_code"
	// maxCodeNotes is how many tabs of one browser can wait for an authenticator code at once.
	maxCodeNotes = 3
)

// Outcome is the note that the answer to a form has left for the next page, or "".
func (r *Reader) Outcome(c *fiber.Ctx) string { return r.cookie(c, outcomeCookie) }

// KeepOutcome leaves that note.
func (r *Reader) KeepOutcome(c *fiber.Ctx, sealed string) { r.setCookie(c, outcomeCookie, sealed, 0) }

// DropOutcome takes that note from the browser.
func (r *Reader) DropOutcome(c *fiber.Ctx) { r.dropCookie(c, outcomeCookie) }

func (r *Reader) codeNotes(c *fiber.Ctx) []string {
	return strings.FieldsFunc(r.cookie(c, codeCookie), func(sign rune) bool { return sign == '.' })
}

// KeepCodeNote adds a sign-in that waits for its authenticator code to the browser's Visitor.CodeNotes.
func (r *Reader) KeepCodeNote(c *fiber.Ctx, sealed string) {
	notes := slices.Insert(r.codeNotes(c), 0, sealed)
	value := strings.Join(notes[:min(len(notes), maxCodeNotes)], ".")
	r.setCookie(c, codeCookie, value, signin.CodeStepLife)
	c.Request().Header.SetCookie(r.cookieName(codeCookie), value) // a program gets the code page in this same answer
}

// DropCodeNotes ends the sign-ins that wait for a code in this browser, so that its history cannot open them again.
func (r *Reader) DropCodeNotes(c *fiber.Ctx) { r.dropCookie(c, codeCookie) }

func (r *Reader) dropCookie(c *fiber.Ctx, name string) {
	if r.cookie(c, name) != "" {
		r.setCookie(c, name, "", -time.Second)
	}
}
