package pages

import "github.com/gofiber/fiber/v2"

// SampleAppPath, followed by a client ID, is where the demo's tiles lead, as it has no apps to open.
const SampleAppPath = "/demo/"

func (p *Pages) sampleApp(r *request) error {
	user := &r.visitor.Session.User
	home, err := p.signIn.Home(r.ctx, user)
	if err != nil {
		return err
	}
	for _, tile := range home.Tiles {
		if tile.ClientID != r.Params("client") {
			continue
		}
		text, level := "demo.text", user.LevelAt(&tile.Client)
		if level != "" {
			text = "demo.text_level"
		}
		return p.tell(r.Ctx, fiber.StatusOK, message{
			title: "demo.title", text: text, values: []any{"app", tile.Name, "name", user.Name, "level", level},
			links: []link{toHome},
		})
	}
	return r.redirect("/")
}
