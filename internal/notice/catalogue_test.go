package notice

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"
)

// entry is a call of say, as it stands in the source.
type entry struct {
	where, kind, english, chinese string
	figures                       int
}

func catalogue(t *testing.T) (entries []entry) {
	paths, _ := filepath.Glob("*.go")
	files := token.NewFileSet()
	for _, path := range slices.DeleteFunc(paths, func(p string) bool { return strings.HasSuffix(p, "_test.go") }) {
		file, err := parser.ParseFile(files, path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			call, ok := node.(*ast.CallExpr)
			if !ok {
				continue
			}
			if name, ok := call.Fun.(*ast.Ident); !ok || name.Name != "say" {
				continue
			}
			entries = append(entries, entry{
				files.Position(call.Pos()).String(), literal(call.Args[0]), literal(call.Args[1]), literal(call.Args[2]), len(call.Args) - 3,
			})
		}
	}
	return entries
}

// literal returns the text of a string literal or of a sum of them, and "" for anything else.
func literal(e ast.Expr) (text string) {
	switch e := e.(type) {
	case *ast.BasicLit:
		text, _ = strconv.Unquote(e.Value)
	case *ast.BinaryExpr:
		text = literal(e.X) + literal(e.Y)
	}
	return text
}

var verbPattern = regexp.MustCompile(`%[-+# 0-9.]*(?:\[(\d+)\])?([a-zA-Z%])`)

// verbs returns the verb that a format applies to each figure, by the figure's number from 1.
func verbs(format string) map[int]string {
	used, next := map[int]string{}, 1
	for _, match := range verbPattern.FindAllStringSubmatch(format, -1) {
		if match[2] == "%" {
			continue
		}
		if n, err := strconv.Atoi(match[1]); err == nil {
			next = n
		}
		used[next] = match[2]
		next++
	}
	return used
}

func TestEveryEntryHasBothLanguages(t *testing.T) {
	word := regexp.MustCompile(`[a-zA-Z]{3}`)
	entries := catalogue(t)
	if len(entries) < 10 {
		t.Fatalf("found only %d entries", len(entries))
	}
	kinds := map[string]string{}
	for _, e := range entries {
		if first, taken := kinds[e.kind]; taken || e.kind == "" {
			t.Errorf("%s: the kind %q is empty, or is also at %s", e.where, e.kind, first)
		}
		kinds[e.kind] = e.where
		hasWords := word.MatchString(verbPattern.ReplaceAllString(e.english, ""))
		hasChinese := strings.ContainsFunc(e.chinese, func(r rune) bool { return unicode.Is(unicode.Han, r) })
		if e.english == "" || e.chinese == "" || hasWords && !hasChinese {
			t.Errorf("%s: %s lacks a language", e.where, e.kind)
		}
		english, chinese := verbs(e.english), verbs(e.chinese)
		if len(english) != e.figures || len(chinese) != e.figures || e.figures > mostFigures {
			t.Errorf("%s: %s has %d figures, of which English uses %d and Chinese %d", e.where, e.kind, e.figures, len(english), len(chinese))
		}
		for n := 1; n <= e.figures; n++ {
			if english[n] != chinese[n] || english[n] == "" || english[n] == "w" {
				t.Errorf("%s: figure %d of %s is %%%s in English and %%%s in Chinese", e.where, n, e.kind, english[n], chinese[n])
			}
		}
	}
}
