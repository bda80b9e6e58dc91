package web

import "github.com/gofiber/fiber/v2"

// Routes lets the tests walk every route.
func (s *Server) Routes() []fiber.Route { return s.app.GetRoutes(true) }
