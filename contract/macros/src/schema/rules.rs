//! Constraints, from their spelling in an attribute to `Rule` constants.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::meta::ParseNestedMeta;
use syn::spanned::Spanned;
use syn::{Expr, LitStr, Type};

use super::optional;
use super::options::until_comma;
use crate::entries::list;
use crate::pattern;

#[derive(Clone, Copy)]
enum Takes {
    Count,
    /// A number, or a date in a string.
    Bound,
    Json,
    Pattern,
    /// Nothing: the keyword always has this value.
    Fixed(&'static str),
}

/// Each option, its keyword, the kind of rule that a type must take, and what follows the option.
const TABLE: &[(&str, &str, Option<&str>, Takes)] = &[
    ("min_length", "minLength", Some("TextRule"), Takes::Count),
    ("max_length", "maxLength", Some("TextRule"), Takes::Count),
    ("pattern", "pattern", Some("TextRule"), Takes::Pattern),
    ("email", "format", Some("TextRule"), Takes::Fixed("\"email\"")),
    ("url", "format", Some("TextRule"), Takes::Fixed("\"uri\"")),
    ("uuid", "format", Some("TextRule"), Takes::Fixed("\"uuid\"")),
    ("format", "format", None, Takes::Json),
    ("trim", "x-trim", Some("TextRule"), Takes::Fixed("true")),
    ("min", "minimum", Some("RangeRule"), Takes::Bound),
    ("max", "maximum", Some("RangeRule"), Takes::Bound),
    ("exclusive_min", "exclusiveMinimum", Some("RangeRule"), Takes::Bound),
    ("exclusive_max", "exclusiveMaximum", Some("RangeRule"), Takes::Bound),
    ("multiple_of", "multipleOf", Some("MultipleRule"), Takes::Bound),
    ("min_items", "minItems", Some("CountRule"), Takes::Count),
    ("max_items", "maxItems", Some("CountRule"), Takes::Count),
    ("unique", "uniqueItems", Some("UniqueRule"), Takes::Fixed("true")),
    ("min_bytes", "x-minBytes", Some("BytesRule"), Takes::Count),
    ("max_bytes", "x-maxBytes", Some("BytesRule"), Takes::Count),
    ("literal", "const", None, Takes::Json),
    ("one_of", "enum", None, Takes::Json),
];

pub fn keys() -> Vec<&'static str> {
    TABLE.iter().map(|(key, ..)| *key).collect()
}

pub struct Rule {
    keyword: &'static str,
    kind: Option<&'static str>,
    /// A variant of `RuleValue`.
    value: TokenStream,
    message: Option<String>,
    span: Span,
}

impl Rule {
    /// `url(…)` gives two.
    pub fn parse(key: &str, option: &ParseNestedMeta) -> syn::Result<Vec<Self>> {
        let Some(&(_, keyword, kind, takes)) = TABLE.iter().find(|(other, ..)| *other == key)
        else {
            return Ok(Vec::new());
        };
        let json = |value: TokenStream| {
            let function = crate::raw::json_function(value);
            quote!(Json(#function))
        };
        let value = match takes {
            Takes::Fixed(text) => json(text.parse()?),
            Takes::Count | Takes::Bound if is_whole_number(option) => {
                let number: syn::LitInt = option.value()?.parse()?;
                quote!(Whole(#number))
            }
            Takes::Count => {
                let count: Expr = option.value()?.parse()?;
                json(quote_spanned!(count.span()=> ::core::convert::identity::<usize>(#count)))
            }
            Takes::Bound => json(bound(&option.value()?.parse()?)),
            Takes::Json if key == "one_of" && !option.value()?.peek(syn::token::Bracket) => {
                return Err(option.error("list the values in brackets, as in `one_of = [1, 2]`"));
            }
            Takes::Json => {
                option.input.parse::<Option<syn::Token![=]>>()?;
                json(until_comma(option)?)
            }
            Takes::Pattern => {
                let pattern = pattern::expression(&option.value()?.parse()?)?;
                quote!(Pattern(#pattern))
            }
        };
        let mut rules =
            vec![Self { keyword, kind, value, message: None, span: option.path.span() }];
        if key == "url" && option.input.peek(syn::token::Paren) {
            rules.push(allowed_urls(option)?);
        }
        Ok(rules)
    }

    /// A `Rule` constant, which compiles only if `subject` takes it.
    pub fn constant(&self, subject: &Type) -> TokenStream {
        let (keyword, value, message) =
            (self.keyword, &self.value, optional(self.message.as_ref()));
        let rule = quote!(__w::Rule { keyword: #keyword, value: __w::RuleValue::#value, message: #message });
        match self.kind.map(|kind| format_ident!("{kind}")) {
            Some(kind) => quote_spanned!(self.span=> __w::rule_for::<#subject, __w::#kind>(#rule)),
            None => rule,
        }
    }
}

/// Whether the option's whole value is digits.
fn is_whole_number(option: &ParseNestedMeta) -> bool {
    let ahead = option.input.fork();
    let number = ahead.parse::<syn::Token![=]>().and_then(|_| ahead.parse::<syn::LitInt>());
    number.is_ok_and(|number| number.suffix().is_empty() && number.base10_parse::<u64>().is_ok())
        && (ahead.is_empty() || ahead.peek(syn::Token![,]))
}

/// An integer literal would otherwise have to fit an `i32`.
fn bound(value: &Expr) -> TokenStream {
    let literal = if let Expr::Unary(negated) = value { &*negated.expr } else { value };
    match literal {
        Expr::Lit(syn::ExprLit { lit: syn::Lit::Int(digits), .. })
            if digits.suffix().is_empty() =>
        {
            let widest = if std::ptr::eq(literal, value) { quote!(u64) } else { quote!(i64) };
            quote!(::core::convert::identity::<#widest>(#value))
        }
        _ => quote!((#value)),
    }
}

/// A message is for the rules beside it. Alone, it is for a value that is missing or of the wrong type.
pub fn with_message(mut rules: Vec<Rule>, message: Option<LitStr>) -> Vec<Rule> {
    let Some(message) = message else { return rules };
    if rules.iter().all(|rule| rule.keyword == "x-trim") {
        let implied = |keyword| Rule {
            keyword,
            kind: None,
            value: quote!(Implied),
            message: None,
            span: message.span(),
        };
        rules.extend(["type", "required"].map(implied));
    }
    rules
        .iter_mut()
        .filter(|rule| rule.keyword != "x-trim")
        .for_each(|rule| rule.message = Some(message.value()));
    rules
}

/// `url(schemes = […], hosts = […])` as a pattern, so that any validator enforces it.
fn allowed_urls(option: &ParseNestedMeta) -> syn::Result<Rule> {
    let (mut schemes, mut hosts) = (Vec::new(), Vec::new());
    option.parse_nested_meta(|inner| {
        let target = match inner.path.require_ident()?.to_string().as_str() {
            "schemes" => &mut schemes,
            "hosts" => &mut hosts,
            _ => return Err(inner.error("expected `schemes` or `hosts`")),
        };
        for name in list::<LitStr>(inner.value()?)? {
            let text = name.value();
            let bare =
                text.strip_prefix("*.").filter(|_| inner.path.is_ident("hosts")).unwrap_or(&text);
            if bare.is_empty()
                || !bare.bytes().all(|byte| {
                    byte.is_ascii_lowercase() || byte.is_ascii_digit() || b"+-.".contains(&byte)
                })
            {
                return Err(syn::Error::new_spanned(
                    name,
                    "expected a name in lower case, such as \"https\" or \"*.example.com\"",
                ));
            }
            target.push(text);
        }
        Ok(())
    })?;

    let either = |names: &[String]| {
        format!(
            "(?:{})",
            names
                .join("|")
                .replace('.', r"\.")
                .replace('+', r"\+")
                .replace(r"*\.", r"(?:[a-z0-9-]+\.)+")
        )
    };
    let (mut source, mut message) = ("^".to_owned(), "Must be a URL".to_owned());
    if schemes.is_empty() {
        source += "[A-Za-z][A-Za-z0-9+.-]*:";
    } else {
        source += &format!("{}:", either(&schemes));
        message += &format!(" with the scheme {}", schemes.join(" or "));
    }
    if !hosts.is_empty() {
        // What follows the port must end the authority, or `allowed:1@other` would pass.
        source += &format!("//{}(?::[0-9]+)?(?:[/?#]|$)", either(&hosts));
        message += &format!(" on {}", hosts.join(" or "));
    }
    let span = option.path.span();
    let pattern = pattern::expression(&LitStr::new(&source, span))?;
    Ok(Rule {
        keyword: "pattern",
        kind: None,
        value: quote!(Pattern(#pattern)),
        message: Some(message),
        span,
    })
}
