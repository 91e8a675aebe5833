// Prints the public names of each package folder given, as lines of FOLDER, OWNER and FACT with tabs between.
// They come from the syntax tree, so comments, layout and private code make no difference.
package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"strings"
)

type folder string

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (f folder) print(owner, fact string) {
	fmt.Printf("%s\t%s\t%s\n", f, owner, fact)
}

// typesOf leaves out the names of parameters and results, which callers never write.
func typesOf(list *ast.FieldList) string {
	if list == nil {
		return ""
	}
	var texts []string
	for _, field := range list.List {
		for range max(1, len(field.Names)) {
			texts = append(texts, types.ExprString(field.Type))
		}
	}
	return strings.Join(texts, ", ")
}

func (f folder) printFunction(function *ast.FuncDecl) {
	signature := fmt.Sprintf("(%s) (%s)", typesOf(function.Type.Params), typesOf(function.Type.Results))
	if function.Recv == nil {
		f.print(function.Name.Name, "func"+signature)
		return
	}
	receiver, _, _ := strings.Cut(strings.TrimPrefix(typesOf(function.Recv), "*"), "[")
	if ast.IsExported(receiver) {
		f.print(receiver, "."+function.Name.Name+signature)
	}
}

func (f folder) printType(spec *ast.TypeSpec) {
	name := spec.Name.Name
	structure, isStruct := spec.Type.(*ast.StructType)
	if !isStruct {
		text := types.ExprString(spec.Type)
		if _, isFunction := spec.Type.(*ast.FuncType); isFunction {
			// An option's function takes the private settings.
			text = "func"
		}
		if spec.Assign.IsValid() {
			text = "= " + text
		}
		f.print(name, "type "+text)
		return
	}
	f.print(name, "struct")
	for _, field := range structure.Fields.List {
		text := types.ExprString(field.Type)
		if field.Names == nil && ast.IsExported(strings.TrimPrefix(text, "*")) {
			f.print(name, "embeds "+text)
		}
		for _, each := range field.Names {
			if each.IsExported() {
				f.print(name, "."+each.Name+" "+text)
			}
		}
	}
}

func (f folder) printValues(kind token.Token, spec *ast.ValueSpec) {
	for index, name := range spec.Names {
		if !name.IsExported() {
			continue
		}
		fact := kind.String()
		if kind == token.CONST && spec.Type != nil {
			fact += " " + types.ExprString(spec.Type) + " = " + types.ExprString(spec.Values[index])
		}
		f.print(name.Name, fact)
	}
}

func (f folder) printDeclaration(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.File:
		f.print("package", node.Name.Name)
		return true
	case *ast.FuncDecl:
		if node.Name.IsExported() {
			f.printFunction(node)
		}
	case *ast.GenDecl:
		for _, spec := range node.Specs {
			if values, ok := spec.(*ast.ValueSpec); ok {
				f.printValues(node.Tok, values)
			} else if named, ok := spec.(*ast.TypeSpec); ok && named.Name.IsExported() {
				f.printType(named)
			}
		}
	}
	return false
}

func main() {
	for _, path := range os.Args[1:] {
		for line := range strings.Lines(string(must(os.ReadFile(filepath.Join(path, "go.mod"))))) {
			if strings.HasPrefix(line, "module ") {
				folder(path).print("package", strings.TrimSpace(line))
			}
		}
		for _, file := range must(filepath.Glob(filepath.Join(path, "*.go"))) {
			tree := must(parser.ParseFile(token.NewFileSet(), file, nil, 0))
			ast.Inspect(tree, folder(path).printDeclaration)
		}
	}
}
