package openscad

import (
	"csg/internal/diag"
	"csg/internal/importer"
)

func importFile(c *call) shape {
	path := c.path("file")
	if c.failed() {
		return shape{}
	}
	imported, err := c.parser.files.Import(c.parser.ctx, importer.Request{Path: path, IgnoreUnits: true})
	c.checkFile(err)
	c.warn(imported.Warnings...)
	return shape{solid: imported.Solid, profile: imported.Profile}
}

// path returns where the file is that an argument names.
func (c *call) path(name string) string {
	if c.text(name) == "" {
		c.fail("it names no file")
	}
	return importer.Resolve(c.parser.path, c.text(name))
}

// checkFile is check for an error in a file that the node names.
func (c *call) checkFile(err error) bool {
	if err != nil {
		message, hint := importer.Explain(err)
		c.parser.fail(fault{c.at, c.at + len(c.name), message, hint})
	}
	return err == nil
}

func (c *call) warn(messages ...string) {
	p := c.parser
	p.files.Warn(func() diag.Place { return diag.At(p.path, p.text, c.at, c.at+len(c.name)) }, messages...)
}
