// Package style_test holds the project's Go files to the rules of style that no
// linter knows.
package style_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// inspectProject shows check every node of every Go file. A complaint that it
// returns fails the test.
func inspectProject(t *testing.T, check func(ast.Node) (complaint string)) {
	t.Helper()
	files, parsed := token.NewFileSet(), 0
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		parsed++
		for node := range ast.Preorder(file) {
			if complaint := check(node); complaint != "" {
				t.Errorf("%v: %s", files.Position(node.Pos()), complaint)
			}
		}
		return nil
	})
	if err != nil || parsed == 0 {
		t.Fatalf("read %d files: %v", parsed, err)
	}
}

func TestAHeaderDeclaresOnlyWhatItsConditionTests(t *testing.T) {
	inspectProject(t, func(node ast.Node) string {
		switch n := node.(type) {
		case *ast.IfStmt:
			if n.Init != nil && !declaresFor(n.Init, n.Cond) {
				return "move the statement in this if header to a line of its own"
			}
		case *ast.SwitchStmt:
			if n.Init != nil && !declaresFor(n.Init, nil) {
				return "move the statement in this switch header to a line of its own"
			}
		case *ast.ForStmt:
			if n.Init != nil && !declaresFor(n.Init, nil) {
				return "move the first statement in this for header to a line of its own"
			}
		}
		return ""
	})
}

// declaresFor reports whether init is a declaration, and one that the condition
// uses, if there is a condition.
func declaresFor(init ast.Stmt, condition ast.Expr) bool {
	declaration, ok := init.(*ast.AssignStmt)
	if !ok || declaration.Tok != token.DEFINE {
		return false
	}
	return condition == nil || slices.ContainsFunc(declaration.Lhs, func(declared ast.Expr) bool {
		name, ok := declared.(*ast.Ident)
		return ok && mentions(condition, name.Name)
	})
}

func mentions(expr ast.Expr, name string) bool {
	for node := range ast.Preorder(expr) {
		if ident, ok := node.(*ast.Ident); ok && ident.Name == name {
			return true
		}
	}
	return false
}

func TestAndInsideOrHasBrackets(t *testing.T) {
	isAnd := func(expr ast.Expr) bool {
		binary, ok := expr.(*ast.BinaryExpr)
		return ok && binary.Op == token.LAND
	}
	inspectProject(t, func(node ast.Node) string {
		if or, ok := node.(*ast.BinaryExpr); ok && or.Op == token.LOR && (isAnd(or.X) || isAnd(or.Y)) {
			return "name the parts of this condition, or put brackets round its &&"
		}
		return ""
	})
}
