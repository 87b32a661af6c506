//! Which file of a crate names an item of which other, with re-exports followed to their source.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The segments of a path.
pub(crate) type Module = Vec<String>;

/// A path that the module `scope` spells out.
struct Mention {
    scope: Module,
    path: Module,
    is_reexport: bool,
}

#[derive(Default)]
struct Crate<'s> {
    /// The file that holds each module.
    files: BTreeMap<Module, &'s str>,
    /// What each name that a `use` binds stands for.
    aliases: BTreeMap<Module, Module>,
    mentions: Vec<Mention>,
}

/// The pairs of an importing file and an imported one. To re-export one's own parts is no import.
pub(crate) fn imports(sources: &[(String, String)]) -> BTreeSet<(&str, &str)> {
    let mut all = Crate::default();
    for (file, text) in sources {
        all.read(file, &module_of(file), text.parse().unwrap());
    }
    let import = |mention: &Mention| {
        let from = all.files[&mention.scope];
        let target = all.resolve(mention.scope.clone(), &mention.path)?;
        let is_own_part = mention.is_reexport && target.starts_with(&module_of(from));
        Some((from, all.files[&target])).filter(|(from, to)| from != to && !is_own_part)
    };
    all.mentions.iter().filter_map(import).collect()
}

fn module_of(file: &str) -> Module {
    let path = file.trim_end_matches(".rs").trim_end_matches("/mod");
    if matches!(path, "lib" | "main") { vec![] } else { path.split('/').map(Into::into).collect() }
}

fn child(module: &[String], name: &str) -> Module {
    [module, &[name.into()]].concat()
}

/// A word or a sign; nothing for a group or a literal.
fn word(tokens: &[TokenTree], at: usize) -> String {
    match tokens.get(at) {
        Some(token @ (TokenTree::Ident(_) | TokenTree::Punct(_))) => token.to_string(),
        _ => String::new(),
    }
}

/// Adds the paths at the start of `tokens`, each with the name that it would bind, and says how many
/// tokens they take.
fn paths(tokens: &[TokenTree], mut path: Module, found: &mut Vec<(Module, String)>) -> usize {
    let mut at = 0;
    while let Some(TokenTree::Ident(name)) = tokens.get(at) {
        path.push(name.to_string());
        if word(tokens, at + 1) != ":" || word(tokens, at + 2) != ":" {
            let named = path.iter().rfind(|segment| *segment != "self").cloned();
            let renamed = (word(tokens, at + 1) == "as").then(|| word(tokens, at + 2));
            found.push((path, renamed.or(named).unwrap_or_default()));
            return at + 1;
        }
        at += 3;
    }
    if let Some(TokenTree::Group(group)) = tokens.get(at) {
        let list = Vec::from_iter(group.stream());
        for item in list.split(|token| token.to_string() == ",").filter(|item| !item.is_empty()) {
            paths(item, path.clone(), found);
        }
    } else {
        found.push((path, String::new()));
    }
    at + 1
}

impl<'s> Crate<'s> {
    fn read(&mut self, file: &'s str, scope: &Module, stream: TokenStream) {
        self.files.insert(scope.clone(), file);
        let (tokens, mut at) = (Vec::from_iter(stream), 0);
        while let Some(token) = tokens.get(at) {
            let before = |places| word(&tokens, at.wrapping_sub(places));
            if let TokenTree::Group(group) = token {
                let is_module = group.delimiter() == Delimiter::Brace && before(2) == "mod";
                let inner = if is_module { child(scope, &before(1)) } else { scope.clone() };
                if before(1) != "pub" && !(is_module && before(1) == "tests") {
                    self.read(file, &inner, group.stream());
                }
            } else if matches!(token, TokenTree::Ident(_))
                && [1, 2].iter().all(|ahead| word(&tokens, at + ahead) == ":")
            {
                let is_use = before(1) == "use";
                let is_reexport = is_use && (before(2) == "pub" || before(3) == "pub");
                let mut found = Vec::new();
                at += paths(&tokens[at..], Vec::new(), &mut found);
                for (path, name) in found {
                    if is_use {
                        self.aliases.insert(child(scope, &name), path.clone());
                    }
                    self.mentions.push(Mention { scope: scope.clone(), path, is_reexport });
                }
                continue;
            }
            at += 1;
        }
    }

    /// The module that defines what `path` names from `module`, unless it is another crate's.
    fn resolve(&self, mut module: Module, path: &[String]) -> Option<Module> {
        for (at, segment) in path.iter().enumerate() {
            let inner = child(&module, segment);
            match segment.as_str() {
                "crate" => module.clear(),
                "super" => _ = module.pop(),
                "self" => {}
                _ if self.files.contains_key(&inner) => module = inner,
                _ if at == 0 => return None,
                _ => {
                    let Some(source) = self.aliases.get(&inner) else { break };
                    return self.resolve(module, &[source, &path[at + 1..]].concat());
                }
            }
        }
        Some(module)
    }
}
