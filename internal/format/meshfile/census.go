package meshfile

import "fmt"

// A few components that each hold another twice would make endless copies.
const (
	maxPlacements = 100_000
	maxDepth      = 100
)

// CheckSize fails if the copies within an assembly come to too much.
func (a *Assembly) CheckSize() error { return new(census).visit(a, 0) }

// A census counts each copy anew.
type census struct{ placements, triangles int }

func (c *census) visit(a *Assembly, depth int) error {
	if a.Mesh != nil {
		c.triangles += len(a.Mesh.Triangles)
	}
	switch c.placements += len(a.Members); {
	case depth > maxDepth:
		return fmt.Errorf("an object contains itself, or components are nested more than %d deep", maxDepth)
	case c.placements > maxPlacements:
		return fmt.Errorf("the components make too many copies: the limit is %d", maxPlacements)
	case c.triangles > MaxTriangles:
		return fmt.Errorf("with the copies that it places, %w", ErrTooManyTriangles)
	}
	for _, member := range a.Members {
		if err := c.visit(member.Assembly, depth+1); err != nil {
			return err
		}
	}
	return nil
}
