package panel

import (
	"errors"

	"github.com/gofiber/fiber/v2"
	"github.com/gofiber/fiber/v2/middleware/compress"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/store"
)

func (p *panel) mountAPI(api fiber.Router) {
	api.Get("/session", answer(p.session))
	api.Get("/overview", answer(p.overview))
	api.Get("/address", answer(p.address))
	api.Get("/suggestions", answer(p.suggestions))
	api.Get("/access", answer(p.access))
	api.Put("/access/:user/:client", answer(p.setAccess))
	api.Post("/requests/:user/:client", answer(p.answerRequest))
	api.Put("/requests/:user/:client", act(p.reopenRequest))
	api.Get("/hours", answer(p.hours))
	api.Put("/time-zone", act(p.setTimeZone))
	api.Put("/household-name", act(p.setHouseholdName))
	api.Post("/dismissals", act(p.dismiss))
	api.Post("/alerts/test", act(p.sendTestAlert))
	api.Get("/live", answer(p.live))
	api.Delete("/live", act(p.signOutEveryone))
	api.Get("/keys", answer(p.signingKeys))
	api.Post("/keys", act(p.rotateKeys))
	api.Get("/events", answer(p.events))
	api.Get("/events/:id", answer(p.event))
	api.Post("/events/:id/near-miss", act(p.addNearMiss))

	// The one answer that grows large. It holds no secret that its compressed size could give away.
	api.Get("/users", compress.New(compress.Config{Level: compress.LevelBestSpeed}), answer(p.users))
	api.Post("/users", answer(p.createUser))
	api.Get("/users/:id", answer(p.user))
	api.Put("/users/:id", act(p.updateUser))
	api.Delete("/users/:id", act(p.deleteUser))
	api.Put("/users/:id/apps", act(p.chooseApps))
	api.Put("/users/:id/password", act(p.setPassword))
	api.Post("/users/:id/link", answer(p.makeLink))
	api.Delete("/users/:id/link", act(p.withdrawLink))
	api.Post("/users/:id/lost-phone", answer(p.lostPhone))
	api.Delete("/users/:id/passkeys/:passkey", act(p.removePasskey))
	api.Delete("/users/:id/sessions", act(p.signOutUser))
	api.Delete("/users/:id/sessions/:session", act(p.endSession))
	api.Delete("/users/:id/apps/:client", act(p.endApp))
	api.Delete("/users/:id/app-passwords/:password", act(p.revokeAppPassword))

	api.Get("/clients", answer(p.clients))
	api.Post("/clients", answer(p.createClient))
	api.Get("/clients/:id", answer(p.client))
	api.Put("/clients/:id", answer(p.updateClient))
	api.Delete("/clients/:id", act(p.deleteClient))
	api.Get("/clients/:id/status", answer(p.clientStatus))
	api.Put("/clients/:id/users", act(p.chooseUsers))
	api.Put("/clients/:id/icon", act(p.uploadIcon))
	api.Delete("/clients/:id/icon", act(p.removeUploadedIcon))
	api.Put("/clients/:id/secret", answer(p.replaceSecret))
	api.Post("/clients/:id/logouts", act(p.retryLogouts))
	api.Post("/clients/:id/reveal", answer(p.revealSecret))
}

// answer renders a handler's result as JSON, or its error as the editor expects it.
func answer(handle func(c *fiber.Ctx) (any, error)) fiber.Handler {
	return func(c *fiber.Ctx) error {
		if !hasPlainIDs(c) {
			return refuseFor(c, store.ErrNotFound)
		}
		result, err := handle(c)
		if err != nil {
			return refuseFor(c, err)
		}
		return c.JSON(result)
	}
}

// act is answer for a handler that has nothing to say.
func act(handle func(c *fiber.Ctx) error) fiber.Handler {
	return answer(func(c *fiber.Ctx) (any, error) { return struct{}{}, handle(c) })
}

func refuseFor(c *fiber.Ctx, err error) error {
	if problems, ok := errors.AsType[account.Problems](err); ok {
		return c.Status(fiber.StatusBadRequest).JSON(fiber.Map{
			"error": "invalid", "error_description": problems.Error(), "fields": problems,
		})
	}
	if refusal, ok := errors.AsType[*admin.Refusal](err); ok {
		return refuse(c, fiber.StatusConflict, refusal.Code, refusal.Message)
	}
	if errors.Is(err, store.ErrNotFound) {
		return refuse(c, fiber.StatusNotFound, "not_found", "There is no such record. It may have been deleted.")
	}
	return err
}
