package meshfile

import "fmt"

// Limits on an expanded assembly. If each component places the next one twice, the
// number of copies grows exponentially with the size of the file.
const (
	maxPlacements = 100_000
	maxDepth      = 100
)

// CheckSize fails if an assembly is too large once all its copies are expanded.
func (a *Assembly) CheckSize() error { return new(expansion).visit(a, 0) }

// An expansion counts placements and triangles, once for every copy.
type expansion struct{ placements, triangles int }

func (c *expansion) visit(a *Assembly, depth int) error {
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
