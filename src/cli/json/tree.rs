//! A whole tree.

use rayon::prelude::*;
use serde::ser::{Error as _, SerializeSeq};
use serde::{Serialize, Serializer};
use serde_json::value::to_raw_value;

use super::chart::Chart;
use super::echo::Echo;
use crate::job::on_threads;
use crate::session::{Input, Session};

pub fn status(resolved: bool) -> &'static str {
    if resolved { "resolved" } else { "stopped" }
}

#[derive(Serialize)]
pub struct Tree<'a> {
    status: &'static str,
    #[serde(flatten)]
    echo: Echo<'a>,
    sequence: Vec<Vec<String>>,
    charts: Charts<'a>,
    side_branches: Charts<'a>,
}

impl<'a> Tree<'a> {
    /// The tree of a session, or else that of an input which was stopped before it had one.
    pub fn new(input: &'a Input, session: Option<&'a Session>, threads: Option<usize>) -> Self {
        Self {
            status: status(session.is_some_and(|session| session.tree.is_resolved())),
            echo: Echo::of(input),
            sequence: session.iter().flat_map(|session| session.tree.sequence()).map(|step| step.strings()).collect(),
            charts: Charts { session, canonical: true, threads },
            side_branches: Charts { session, canonical: false, threads },
        }
    }
}

/// A list whose charts are turned into text a batch at a time.
struct Charts<'a> {
    session: Option<&'a Session>,
    canonical: bool,
    threads: Option<usize>,
}

/// So many charts take little memory as text.
const BATCH: usize = 4096;
/// From so many charts on, more threads pay.
const SHARED: usize = 100;

impl Serialize for Charts<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(None)?;
        let Some(session) = self.session else { return list.end() };
        let wanted: Vec<_> = session.tree.iter().filter(|(id, _)| id.is_canonical() == self.canonical).collect();
        for batch in wanted.chunks(BATCH) {
            let texts = || -> Result<Vec<_>, _> {
                batch.par_iter().map(|(id, node)| to_raw_value(&Chart::new(session, id, node))).collect()
            };
            let is_shared = self.threads != Some(1) && batch.len() >= SHARED;
            match is_shared.then(|| on_threads(self.threads, texts)) {
                Some(Ok(texts)) => {
                    texts.map_err(S::Error::custom)?.iter().try_for_each(|it| list.serialize_element(it))
                }
                _ => batch.iter().try_for_each(|(id, node)| list.serialize_element(&Chart::new(session, id, node))),
            }?;
        }
        list.end()
    }
}
