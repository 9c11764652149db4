package model

import (
	"context"

	"csg/internal/format/importer"
	"csg/internal/openscad/source"
	"csg/solid"
)

const (
	builtBytes    = 256 << 20 // of trees and meshes
	importedBytes = 128 << 20 // of mesh files
)

type cachedKey struct{}

// WithCache returns a context under which models share what they have in
// common, unless ctx is one already. It does not change any result.
func WithCache(ctx context.Context) context.Context {
	if ctx.Value(cachedKey{}) != nil {
		return ctx
	}
	ctx = source.WithCache(importer.WithCache(ctx, importedBytes))
	return context.WithValue(solid.WithCache(ctx, solid.NewCache(builtBytes)), cachedKey{}, true)
}
