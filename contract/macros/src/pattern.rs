//! Gives a pattern one meaning in every language.
//!
//! JSON Schema patterns are ECMAScript's, in Unicode mode. Authors write the part of
//! that syntax which the regex crate shares, and we spell out the classes on which the
//! two disagree: to the regex crate, `\d` also matches Arabic digits.

use proc_macro2::TokenStream;
use quote::quote;
use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassPerl, ClassPerlKind, ClassSetBinaryOp, ClassSetItem,
    ClassUnicode, ClassUnicodeKind, ClassUnicodeOpKind, GroupKind, HexLiteralKind, Literal,
    LiteralKind, Span, SpecialLiteralKind,
};
use syn::LitStr;

/// An expression of type `fn() -> &'static Pattern`.
pub fn expression(pattern: &LitStr) -> syn::Result<TokenStream> {
    let translated = translate(&pattern.value()).map_err(|cause| {
        syn::Error::new_spanned(pattern, format!("this pattern cannot be used: {cause}"))
    })?;
    Ok(quote!(|| {
        static PATTERN: __w::Pattern = __w::Pattern::new(#pattern, #translated);
        &PATTERN
    }))
}

fn translate(source: &str) -> Result<String, String> {
    let tree = ast::parse::Parser::new().parse(source).map_err(|error| error.kind().to_string())?;
    let translated = ast::visit(&tree, Translator { source, copied: 0, output: String::new() })?;
    match regex_syntax::parse(&translated) {
        Ok(_) => Ok(translated),
        Err(regex_syntax::Error::Translate(error)) => Err(error.kind().to_string()),
        Err(error) => Err(error.to_string()),
    }
}

struct Translator<'a> {
    source: &'a str,
    copied: usize,
    output: String,
}

type Verdict = Result<(), String>;

impl Translator<'_> {
    fn replace(&mut self, span: &Span, text: &str) -> Verdict {
        self.output.push_str(&self.source[self.copied..span.start.offset]);
        self.output.push_str(text);
        self.copied = span.end.offset;
        Ok(())
    }

    fn refuse(&self, span: &Span) -> Verdict {
        let text = &self.source[span.start.offset..span.end.offset];
        Err(format!("`{text}` does not mean the same in JavaScript, whose syntax JSON Schema uses"))
    }

    fn perl_class(&mut self, class: &ClassPerl) -> Verdict {
        let members = match class.kind {
            ClassPerlKind::Digit => "0-9",
            ClassPerlKind::Word => "0-9A-Za-z_",
            ClassPerlKind::Space => r"\t-\r\p{Zs}\u2028\u2029\uFEFF",
        };
        self.replace(&class.span, &format!("[{}{members}]", if class.negated { "^" } else { "" }))
    }

    fn unicode_class(&self, class: &ClassUnicode) -> Verdict {
        let is_shared = match &class.kind {
            ClassUnicodeKind::OneLetter(_) => false,
            ClassUnicodeKind::Named(name) => {
                name.starts_with(char::is_uppercase)
                    && regex_syntax::parse(&format!(r"\p{{gc={name}}}")).is_ok()
            }
            ClassUnicodeKind::NamedValue { op, name, value } => {
                *op == ClassUnicodeOpKind::Equal
                    && ["Script", "sc", "General_Category", "gc"].contains(&name.as_str())
                    && value.starts_with(char::is_uppercase)
            }
        };
        if is_shared { Ok(()) } else { self.refuse(&class.span) }
    }

    fn literal(&self, literal: &Literal, in_class: bool) -> Verdict {
        let is_shared = match &literal.kind {
            LiteralKind::Verbatim => literal.c != ']' && (in_class || literal.c != '}'),
            LiteralKind::Meta | LiteralKind::Superfluous => {
                r"^$\.*+?()[]{}|/".contains(literal.c) || (in_class && literal.c == '-')
            }
            LiteralKind::HexFixed(kind) => *kind != HexLiteralKind::UnicodeLong,
            LiteralKind::HexBrace(kind) => *kind == HexLiteralKind::UnicodeShort,
            LiteralKind::Special(kind) => {
                !matches!(kind, SpecialLiteralKind::Bell | SpecialLiteralKind::Space)
            }
            LiteralKind::Octal => false,
        };
        if is_shared { Ok(()) } else { self.refuse(&literal.span) }
    }
}

impl ast::Visitor for Translator<'_> {
    type Output = String;
    type Err = String;

    fn finish(self) -> Result<String, String> {
        Ok(self.output + &self.source[self.copied..])
    }

    fn visit_pre(&mut self, node: &Ast) -> Verdict {
        match node {
            Ast::Dot(span) => self.replace(span, r"[^\n\r\u2028\u2029]"),
            Ast::ClassPerl(class) => self.perl_class(class),
            Ast::ClassUnicode(class) => self.unicode_class(class),
            Ast::Literal(literal) => self.literal(literal, false),
            Ast::Flags(flags) => self.refuse(&flags.span),
            Ast::Assertion(assertion) => match assertion.kind {
                AssertionKind::StartLine | AssertionKind::EndLine => Ok(()),
                AssertionKind::WordBoundary => self.replace(&assertion.span, r"(?-u:\b)"),
                AssertionKind::NotWordBoundary => self.replace(&assertion.span, r"(?-u:\B)"),
                _ => self.refuse(&assertion.span),
            },
            Ast::Repetition(outer)
                if matches!(*outer.ast, Ast::Repetition(_) | Ast::Assertion(_)) =>
            {
                self.refuse(&outer.span)
            }
            Ast::Group(group) => match &group.kind {
                GroupKind::CaptureName { starts_with_p: true, .. } => self.refuse(&group.span),
                GroupKind::NonCapturing(flags) if !flags.items.is_empty() => {
                    self.refuse(&group.span)
                }
                _ => Ok(()),
            },
            _ => Ok(()),
        }
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Verdict {
        match item {
            ClassSetItem::Perl(class) => self.perl_class(class),
            ClassSetItem::Unicode(class) => self.unicode_class(class),
            ClassSetItem::Literal(literal) => self.literal(literal, true),
            ClassSetItem::Range(range) => {
                self.literal(&range.start, true).and(self.literal(&range.end, true))
            }
            ClassSetItem::Ascii(_) | ClassSetItem::Bracketed(_) => self.refuse(item.span()),
            ClassSetItem::Empty(_) | ClassSetItem::Union(_) => Ok(()),
        }
    }

    fn visit_class_set_binary_op_pre(&mut self, operation: &ClassSetBinaryOp) -> Verdict {
        self.refuse(&operation.span)
    }
}
