//! Turns a yacc [`File`] into a [`Written`] grammar.
//!
//! Bison tells `'a'`, `"a"` and `a` apart, while here one spelling is one terminal. So each token
//! gets a spelling of its own: a literal whose text is taken is typed with its quotes, and a token
//! whose alias is taken only by its name.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::{HashMap, HashSet};

use super::file::{File, Rule};
use super::scan::{Kind, Token};
use crate::grammar::written::{
    Alternative, Annotation, Definition, Level, Matcher, Spanned, TermKind, TokenDefinition,
    Written, is_punctuation,
};
use crate::notation::warning::Warnings;

/// What makes two mentions the same token, once aliases are followed.
type Key<'a> = (Kind, &'a str);

struct Symbols<'a> {
    by_alias: HashMap<&'a str, &'a Token>,
    /// The literals that are declared as tokens, each with its name.
    renamed: HashMap<Key<'a>, String>,
}

fn key(token: &Token) -> Key<'_> {
    (token.kind, &token.text)
}

fn spanned(token: &Token) -> Spanned {
    Spanned { text: token.text.clone(), span: token.span }
}

pub(super) fn resolve(file: &File, warnings: &mut Warnings) -> Written {
    let mut written = Written {
        skips: file.skips.iter().map(spanned).collect(),
        start: file.start.as_ref().map(spanned),
        typed_by_name: true,
        no_default_precedence: file.no_default_precedence,
        ..Written::default()
    };
    let symbols = declare_tokens(file, &mut written, warnings);
    for (associativity, terminals) in &file.levels {
        let terminals = terminals.iter().map(|it| symbols.name(it)).collect();
        written.levels.push(Level { associativity: *associativity, terminals });
    }
    for rules in file.rules.chunk_by(|a, b| a.lhs.span == b.lhs.span) {
        let alternatives = rules.iter().map(|it| symbols.alternative(it, &mut written)).collect();
        written.definitions.push(Definition { lhs: spanned(&rules[0].lhs), alternatives });
    }
    let first = file.rules.iter().position(|it| !it.lhs.text.contains('@'));
    if let Some(first @ 1..) = first {
        written.start.get_or_insert_with(|| spanned(&file.rules[first].lhs));
    }
    written
}

fn declare_tokens<'a>(
    file: &'a File,
    written: &mut Written,
    warnings: &mut Warnings,
) -> Symbols<'a> {
    let mut symbols = Symbols { by_alias: HashMap::new(), renamed: HashMap::new() };
    let (mut aliases, mut patterns) = (HashMap::new(), HashMap::new());
    for declared in &file.declared {
        if let Some(alias) =
            declared.alias.as_ref().filter(|it| !symbols.by_alias.contains_key(&*it.text))
        {
            symbols.by_alias.insert(&alias.text, &declared.symbol);
            aliases.entry(key(&declared.symbol)).or_insert(&*alias.text);
        }
    }
    for declared in &file.declared {
        patterns
            .extend(declared.pattern.as_ref().map(|it| (key(symbols.owner(&declared.symbol)), it)));
    }
    let heads: HashSet<&str> = file.rules.iter().map(|it| &*it.lhs.text).collect();
    let in_rules = || file.rules.iter().flat_map(|it| &it.rhs).map(|it| symbols.owner(it));
    let used: HashSet<Key> = in_rules().map(key).collect();
    let known: HashSet<Key> =
        file.declared.iter().map(|it| key(symbols.owner(&it.symbol))).collect();

    // A name that has only a precedence is no terminal, and the end of the input is one already.
    let precs = file.rules.iter().filter_map(|it| it.prec.as_ref()).map(|it| symbols.owner(it));
    let declared = file.declared.iter().filter(|it| {
        !(it.by_precedence || it.is_end) || used.contains(&key(symbols.owner(&it.symbol)))
    });
    let mut seen = HashSet::new();
    let mut tokens: Vec<&Token> = declared.map(|it| symbols.owner(&it.symbol)).collect();
    tokens.extend(in_rules().filter(|it| it.kind != Kind::Name || !heads.contains(&*it.text)));
    tokens.extend(precs.filter(|it| !known.contains(&key(it))));
    tokens.retain(|it| seen.insert(key(it)));
    for end in file.declared.iter().filter(|it| it.is_end && used.contains(&key(&it.symbol))) {
        let message = format!(
            "`{}` is the end of the input for Bison. Here it is a token, and has to be typed.",
            end.symbol.text
        );
        warnings.add(end.symbol.span, message);
    }

    let names = tokens.iter().filter(|it| it.kind == Kind::Name);
    let mut taken: HashSet<String> = names.clone().map(|it| it.text.clone()).collect();
    let matcher = |token: &Token, spelling: &str| {
        patterns
            .get(&key(token))
            .map_or(Matcher::Spelling(spelling.into()), |it| Matcher::Pattern(spanned(it)))
    };
    let mut renamed = HashMap::new();
    for kind in [Kind::Character, Kind::String] {
        for &literal in tokens.iter().filter(|it| it.kind == kind) {
            let quote = if kind == Kind::Character { '\'' } else { '"' };
            let has_pattern = patterns.contains_key(&key(literal));
            let mut name = literal.text.clone();
            while name.is_empty()
                || (has_pattern && name == literal.text && !is_punctuation(&name))
                || !taken.insert(name.clone())
            {
                name = format!("{quote}{name}{quote}");
            }
            if name != literal.text
                || has_pattern
                || !used.contains(&key(literal)) && !heads.contains(&*name)
            {
                let matcher = matcher(literal, &name);
                written.tokens.push(TokenDefinition {
                    name: Spanned { text: name.clone(), span: literal.span },
                    matcher,
                });
                renamed.insert(key(literal), name);
            }
        }
    }
    for &token in names {
        let is_predefined = ["error", "YYerror", "YYUNDEF"].contains(&&*token.text);
        if !known.contains(&key(token)) && !is_predefined && used.contains(&key(token)) {
            // An excerpt declares nothing, and still writes its tokens in capitals.
            if !file.declared.is_empty() || token.text.contains(char::is_lowercase) {
                let message = format!(
                    "`{}` has no rule and no `%token`, so it matches its own spelling.",
                    token.text
                );
                warnings.add(token.span, message);
            }
            continue;
        }
        let alias = aliases
            .get(&key(token))
            .filter(|it| !it.is_empty() && taken.insert(String::from(**it)));
        let matcher = matcher(token, alias.copied().unwrap_or(&token.text));
        written.tokens.push(TokenDefinition { name: spanned(token), matcher });
    }
    Symbols { renamed, ..symbols }
}

impl<'a> Symbols<'a> {
    /// The token that `mention` is an alias of, or else itself.
    fn owner(&self, mention: &'a Token) -> &'a Token {
        let owner = self.by_alias.get(&*mention.text).filter(|_| mention.kind == Kind::String);
        owner.copied().unwrap_or(mention)
    }

    fn name(&self, mention: &'a Token) -> Spanned {
        let owner = self.owner(mention);
        Spanned {
            text: self.renamed.get(&key(owner)).unwrap_or(&owner.text).clone(),
            span: mention.span,
        }
    }

    fn alternative(&self, rule: &'a Rule, written: &mut Written) -> Alternative {
        let terms = rule.rhs.iter().map(|mention| {
            let (owner, Spanned { text, span }) = (self.owner(mention), self.name(mention));
            let is_name = owner.kind == Kind::Name || self.renamed.contains_key(&key(owner));
            written.add(if is_name { TermKind::Name(text) } else { TermKind::Literal(text) }, span)
        });
        let prec = rule.prec.as_ref().map(|it| Annotation::Prec(self.name(it)));
        let annotations = prec.into_iter().chain(rule.dprec.map(Annotation::Dprec)).collect();
        Alternative { terms: terms.collect(), span: rule.span, annotations }
    }
}
