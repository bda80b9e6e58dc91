package pages

import (
	"cmp"
	"errors"
	"math"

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
	{errStaleForm, fiber.StatusForbidden, "problem.cookies"},
}

// formProblem words an error that a form can show, and sets the status. It returns "" for any other.
func (p *Pages) formProblem(r *request, err error) string {
	if throttled, ok := errors.AsType[*throttle.Error](err); ok {
		_ = visit.Failure(r.Ctx, err) // for its status and Retry-After
		return r.t("problem.too_many_tries", "count", max(1, int(math.Ceil(throttled.Wait.Minutes()))))
	}
	if errors.Is(err, errStaleForm) && p.visits.AtWrongAddress(r.Ctx) {
		r.Status(fiber.StatusForbidden)
		return r.t("problem.wrong_address", "address", p.cfg.Issuer)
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

// renderForm shows a form with its failure, if any, at the field or above all. It passes on a failure
// that it cannot word.
func (p *Pages) renderForm(r *request, name string, failure error, v view) error {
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
	if len(atFields) > 0 {
		r.Status(fiber.StatusBadRequest)
		v["Problems"] = atFields
	} else if failure != nil {
		if v["Problem"] = p.formProblem(r, failure); v["Problem"] == "" {
			return failure
		}
	}
	return p.render(r.Ctx, name, v)
}
