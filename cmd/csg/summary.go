package main

import (
	"context"
	"fmt"
	"strings"

	"csg/internal/app/model"
)

// summary builds the model, and tells in one line what it is.
func summary(ctx context.Context, m *model.Model) (string, error) {
	var clauses []string
	if solids := m.Solids(); solids != nil {
		surface, err := solids.Mesh(ctx)
		if err != nil {
			return "", err
		}
		size := surface.Bounds().Size()
		clauses = append(clauses, fmt.Sprintf("size %s, volume %s mm³, %d triangles",
			formatSize(size.X, size.Y, size.Z), formatNumber(surface.Volume()), len(surface.Triangles)))
	}
	if profiles := m.Profiles(); profiles != nil {
		flat, err := profiles.ProfileFigures(ctx)
		if err != nil {
			return "", err
		}
		clauses = append(clauses, fmt.Sprintf("profile %s, area %s mm², perimeter %s mm",
			formatSize(flat.Size()[0], flat.Size()[1]), formatNumber(flat.Area), formatNumber(flat.Perimeter)))
	}
	return strings.Join(clauses, "; "), nil
}
