package pages

import (
	"cmp"
	"errors"
	"math"
	"strings"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/throttle"
	"latchkey/backend/internal/web/visit"
)

var (
	errStaleForm       = errors.New("the form's token does not fit this browser")
	errPasskeyNotSaved = errors.New("the new passkey was not accepted")
)

// formProblems are the errors that a form shows above its fields.
var formProblems = []struct {
	err     error
	status  int
	message string
}{
	{signin.ErrWrongPassword, fiber.StatusUnauthorized, "problem.wrong_password"},
	{signin.ErrWrongCode, fiber.StatusUnauthorized, "problem.wrong_code"},
	{signin.ErrBadPasskey, fiber.StatusUnauthorized, "problem.bad_passkey"},
	{errPasskeyNotSaved, fiber.StatusBadRequest, "problem.passkey_not_saved"},
	{signin.ErrNoSuchPasskey, fiber.StatusNotFound, "problem.passkey_gone"},
	{signin.ErrInactive, fiber.StatusForbidden, "problem.inactive"},
	{signin.ErrStartOver, fiber.StatusBadRequest, "problem.too_slow"},
	{signin.ErrLastWayIn, fiber.StatusConflict, "problem.last_way"},
	{signin.ErrTooManyPasskeys, fiber.StatusConflict, "problem.too_many_passkeys"},
	{signin.ErrTooManyAppPasswords, fiber.StatusConflict, "problem.too_many_app_passwords"},
	{signin.ErrSiteNotOpen, fiber.StatusForbidden, "problem.site_not_open"},
	{signin.ErrUnknownUserCode, fiber.StatusBadRequest, "device.unknown"},
	{signin.ErrTypeUserCode, fiber.StatusTooManyRequests, "device.check"},
	{signin.ErrNotAnswered, fiber.StatusConflict, "waiting.not_yet"},
	{signin.ErrNotApproved, fiber.StatusForbidden, "waiting.denied"},
	{signin.ErrRequestGone, fiber.StatusGone, "waiting.expired"},
	{throttle.ErrBusy, fiber.StatusServiceUnavailable, "problem.busy"},
}

// formProblem words an error that a form can show, and sets the status. It returns "" for any other.
func (p *Pages) formProblem(r *request, err error) string {
	if throttled, ok := errors.AsType[*throttle.Error](err); ok {
		_ = visit.Failure(r.Ctx, err) // for its status and Retry-After
		return r.t("problem.too_many_tries", "count", max(1, int(math.Ceil(throttled.Wait.Minutes()))))
	}
	for _, known := range formProblems {
		if errors.Is(err, known.err) {
			r.Status(known.status)
			return r.t(known.message, "address", p.cfg.Issuer)
		}
	}
	return ""
}

// fieldProblem is one that a page has found at a field of its form.
type fieldProblem struct{ field, message string }

func (p fieldProblem) Error() string { return p.field + ": " + p.message }

// ruleMessages word account.Problems, which are English: by their sentence, or else by their field.
var ruleMessages = map[string]string{
	account.PasswordTooShort: "problem.password_short",
	account.PasswordTooLong:  "problem.password_long",
	signin.UsernameTaken:     "problem.username_taken",

	"password": "problem.password_untypable",
	"name":     "problem.name",
	"username": "problem.username",
}

// staleFormProblems are named in the form's address, because their browser may keep no cookie.
var staleFormProblems = map[string]string{"cookies": "problem.cookies", "address": "problem.wrong_address"}

// refuseForm sends the browser back to the form at address, which shows the failure at its field or above all fields.
// It passes on a failure that it cannot word.
func (p *Pages) refuseForm(r *request, address string, failure error) error {
	if errors.Is(failure, errStaleForm) {
		separator, cause := "?", "cookies"
		if strings.Contains(address, "?") {
			separator = "&"
		}
		if p.visits.AtWrongAddress(r.Ctx) {
			cause = "address"
		}
		return r.reopen(address+separator+"stale="+cause, outcome{})
	}
	atFields := map[string]string{}
	if problem, ok := errors.AsType[fieldProblem](failure); ok {
		atFields[problem.field] = r.t(problem.message)
	}
	problems, _ := errors.AsType[account.Problems](failure)
	for field, sentence := range problems {
		message := cmp.Or(ruleMessages[sentence], ruleMessages[field])
		if field == "password" {
			field = "newpassword1"
		}
		if message != "" {
			atFields[field] = r.t(message)
		}
	}
	o := outcome{AtFields: atFields}
	if len(atFields) > 0 {
		r.Status(fiber.StatusBadRequest)
	} else if o.Problem = p.formProblem(r, failure); o.Problem == "" {
		return failure
	}
	return r.reopen(address, o)
}

// renderForm shows a form with the problems that refuseForm found, if it led here.
func (p *Pages) renderForm(r *request, name string, v view) error {
	v["Problem"], v["Problems"] = r.outcome.Problem, r.outcome.AtFields
	if message := staleFormProblems[r.field("stale")]; message != "" {
		r.Status(fiber.StatusForbidden)
		v["Problem"] = r.t(message, "address", p.cfg.Issuer)
	}
	return p.render(r.Ctx, name, v)
}
