package viewer

import (
	"net/http"
	"net/url"
	"strings"
)

var safetyHeaders = map[string]string{
	"Content-Security-Policy":      "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
	"Cross-Origin-Resource-Policy": "same-origin",
	"X-Content-Type-Options":       "nosniff",
	"Cache-Control":                "no-store",
}

// guard refuses requests from other web sites. A cross-origin request has a foreign
// Origin header, and one that comes by DNS rebinding has a foreign Host.
func guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		for name, value := range safetyHeaders {
			w.Header().Set(name, value)
		}
		origin := r.Header.Get("Origin")
		if !isLoopback(r.Host) || origin != "" && !strings.EqualFold(origin, "http://"+r.Host) {
			http.Error(w, "csg view answers only its own page, at 127.0.0.1 or localhost", http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}

// isLoopback allows any port, which a tunnel may have changed.
func isLoopback(host string) bool {
	name := strings.ToLower((&url.URL{Host: host}).Hostname())
	return name == "127.0.0.1" || name == "localhost" || name == "::1"
}
