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
		as := user.Name
		if level := user.LevelAt(&tile.Client); level != "" {
			as += ", with the level " + level
		}
		return p.tell(r.Ctx, fiber.StatusOK, message{
			title: "Here " + tile.Name + " would open", links: []link{toHome},
			text: "The demo has no real apps. Yours would now have you signed in as " + as + ".",
		})
	}
	return r.redirect("/")
}
