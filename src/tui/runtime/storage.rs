//! The life of the open session: opening it, running its job, saving it as it changes, and closing it.

use std::fs;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::files::{self, Current, Kept, Left};
use super::message::{Done, Message};
use super::parts::{Backing, Runtime};
use crate::job::{Job, Mode, Query, Settings};
use crate::session::{Error, Input, Opened, Request, SaveStatus, Saver, SessionFile};
use crate::tui::action::{Action, Order, Way};
use crate::tui::state::{Explorer, Storage};
use crate::tui::work::Problem;

/// The least time between two looks at a running job, which is the most often that it changes the screen.
const HEARTBEAT: Duration = Duration::from_millis(100);

impl Runtime {
    pub(super) fn open(&mut self, request: Request, mode: Mode) {
        let Request { vars, field, projective, image, save, force, .. } = self.defaults.clone();
        let request = Request {
            vars: request.vars.or(vars),
            field: request.field.or(field),
            projective: request.projective || projective,
            image: request.image || image,
            save: request.save.or(save),
            force: request.force || force,
            ..request
        };
        let input = self.app.explorer.as_ref().map(|explorer| explorer.session.input.clone());
        let current = self.path().zip(input).map(|(path, input)| Current { path, input });
        let (folder, clerk) = (self.folder.clone(), self.clerk.clone());
        self.task.ask(move || {
            // A session that is being closed may be the very one that is asked for.
            clerk.finish();
            Done::Opened(files::open(&request, &folder, current.as_ref()).map(|opened| opened.map(Box::new)), mode)
        });
    }

    /// The file of the open session.
    fn path(&self) -> Option<PathBuf> {
        Some(self.backing.as_ref()?.saver.as_ref().ok()?.path().to_owned())
    }

    pub(super) fn switch(&mut self, input: Input) {
        let Some(session) = self.app.explorer.as_ref().map(Explorer::to_save) else { return };
        self.left.retain(|left| left.session.input != session.input);
        self.left.push(Left { session, path: self.path() });
        let left = self.left.iter().find(|left| left.session.input == input).cloned();
        let (folder, clerk) = (self.folder.clone(), self.clerk.clone());
        self.task.ask(move || {
            clerk.finish();
            Done::Opened(files::switch(input, left, &folder).map(|opened| Some(Box::new(opened))), Mode::Running)
        });
    }

    /// Makes a session the open one. `None` stands for the one that is open already.
    pub(super) fn install(&mut self, opened: Option<Opened>, mut mode: Mode) {
        let Some(Opened { session, file, saved, unwritable, mut notices }) = opened else {
            self.app.return_to_session();
            if mode == Mode::Stepping {
                self.app.apply(Action::Step(Way::Forward));
            }
            return;
        };
        self.defaults = Request::default();
        if !self.app.is_switching() {
            self.left.clear();
        }
        if let Some(error) = &unwritable {
            notices.push(format!("{error}; S saves it under another name"));
            // Another program may be computing the same charts.
            if matches!(error, Error::InUse { .. }) && !session.tree.is_resolved() {
                mode = Mode::Paused;
            }
        }
        let replay = mode == Mode::Stepping && session.tree.is_resolved();
        let mode = if replay { Mode::Running } else { mode };
        let settings =
            Settings { threads: self.threads, mode, set_aside: session.set_aside.clone(), ..Settings::default() };
        let job = Job::start(&session.tree, settings);
        job.watch(self.waker());
        let name = file.as_ref().map(|file| file.path().to_owned()).filter(|path| !self.folder.is_unnamed(path));
        // A session that came from a file has nothing to save yet, even if that file cannot be written.
        let saved = (saved || session.tree.chart_count() > 1 && file.is_none()).then_some(0);
        let saver = file
            .map(|file| Saver::new(file, self.waker()))
            .ok_or_else(|| unwritable.map(|e| e.to_string()).unwrap_or_default());
        let status = saver.as_ref().map_or_else(|why| SaveStatus::Failed(why.clone()), Saver::status);
        let backing = Backing { job, saver, saved, listed: None, next_look: Instant::now(), confirm: false };

        self.collect_job(true);
        self.sections.iter().for_each(Query::cancel);
        let old = self.app.opened(Explorer::new(session, Storage { name, status }), notices);
        if let Some((explorer, backing)) = old.zip(self.backing.replace(backing)) {
            self.retire(explorer, backing);
        }
        if replay {
            self.app.apply(Action::Step(Way::Forward));
        } else if mode == Mode::Stepping {
            self.app.desk.say("Step mode: > makes one blow-up, and r runs to the end.");
        }
    }

    fn retire(&self, explorer: Explorer, backing: Backing) {
        let (folder, post) = (self.folder.clone(), self.post.clone());
        let Backing { job, saver, saved, .. } = backing;
        drop(job);
        if saver.is_err() && saved == Some(explorer.revision) {
            return;
        }
        self.clerk.later(move || {
            let warning = match files::keep(&explorer.to_save(), saver.as_ref().map_err(String::clone), &folder) {
                Ok(Kept::In(_)) => return,
                Ok(kept) => kept.report(),
                Err(why) => format!("the last session was not saved: {why}"),
            };
            let _ = post.send(Message::Warning(warning));
        });
    }

    pub(super) fn order(&mut self, order: Order) {
        let Some((backing, explorer)) = self.backing.as_mut().zip(self.app.explorer.as_ref()) else { return };
        order.give(&backing.job, &explorer.session.tree);
        backing.next_look = Instant::now();
        self.waker()();
    }

    /// Puts the job's results into the tree. It says when to come back if it is too early, since a large tree is
    /// given more rest, so that most of the time is left to the keys.
    pub(super) fn collect_job(&mut self, at_once: bool) -> Option<Instant> {
        let (backing, explorer) = self.backing.as_mut().zip(self.app.explorer.as_mut())?;
        let (started, progress) = (Instant::now(), backing.job.progress());
        if started < backing.next_look && progress.busy && !at_once {
            return Some(backing.next_look);
        }
        let settled = backing.job.collect(&mut explorer.session.tree);
        let busy = progress.busy;
        self.app.progressed(&settled, progress);
        if busy {
            backing.next_look = Instant::now() + HEARTBEAT.max(started.elapsed() * 20);
        }
        None
    }

    /// Saves what has changed if a save is due, and says when to come back if it is not.
    pub(super) fn autosave(&mut self) -> Option<Instant> {
        let (backing, explorer) = self.backing.as_mut().zip(self.app.explorer.as_mut())?;
        let saver = backing.saver.as_ref().ok()?;
        if backing.saved != Some(explorer.revision) && (saver.is_due() || backing.saved.is_none()) {
            backing.saved = Some(explorer.revision);
            saver.save_soon(explorer.to_save());
        }
        let (behind, status) = (backing.saved != Some(explorer.revision), saver.status());
        match &status {
            SaveStatus::Saved => {
                // It is listed early, so that it is offered even after a `kill -9`.
                if backing.listed.replace(explorer.resolved) != Some(explorer.resolved) {
                    let (folder, path, session) = (self.folder.clone(), saver.path().to_owned(), explorer.to_save());
                    let post = self.post.clone();
                    self.clerk.later(move || {
                        folder.remember(&path, &session);
                        let _ = post.send(Message::lists(&folder));
                    });
                }
                if std::mem::take(&mut backing.confirm) {
                    self.app.desk.say(format!("Saved in {}", saver.path().display()));
                }
            }
            SaveStatus::Failed(why) if std::mem::take(&mut backing.confirm) || explorer.storage.status != status => {
                self.app.desk.warn(format!("Not saved: {why}. S saves under another name."));
            }
            _ => {}
        }
        explorer.storage.status = match status {
            SaveStatus::Saved if behind => SaveStatus::Saving,
            // A failure stands until a save works.
            SaveStatus::Saving if matches!(explorer.storage.status, SaveStatus::Failed(_)) => {
                explorer.storage.status.clone()
            }
            status => status,
        };
        behind.then(|| Instant::now() + 2 * HEARTBEAT)
    }

    pub(super) fn save(&mut self) {
        if let Some((Backing { saver: Ok(saver), saved, confirm, .. }, explorer)) =
            self.backing.as_mut().zip(self.app.explorer.as_ref())
        {
            (*saved, *confirm) = (Some(explorer.revision), true);
            saver.save_soon(explorer.to_save());
        }
    }

    pub(super) fn save_as(&mut self, path: PathBuf, replace: bool) {
        let Some((backing, explorer)) = self.backing.as_ref().zip(self.app.explorer.as_ref()) else { return };
        let own = backing.saver.as_ref().ok().filter(|saver| !matches!(saver.status(), SaveStatus::Failed(_)));
        let (session, own) = (explorer.to_save(), own.map(|saver| saver.path().to_owned()));
        self.task.ask(move || {
            if own.is_some_and(|own| files::same_file(&own, &path)) {
                return Done::Named(Ok(None));
            }
            let written = SessionFile::for_session(&path, &session, replace)
                .and_then(|mut file| file.save(&session).map(|()| file));
            Done::Named(written.map(Some).map_err(Problem::from))
        });
    }

    /// Goes on in a file that the session has just been written to. An unnamed copy is then of no use.
    pub(super) fn rename(&mut self, file: Option<SessionFile>) {
        let saver = file.map(|file| Saver::new(file, self.waker()));
        if let Some(((backing, explorer), saver)) = self.backing.as_mut().zip(self.app.explorer.as_mut()).zip(saver) {
            explorer.storage = Storage { name: Some(saver.path().to_owned()), status: SaveStatus::Saved };
            backing.listed = None;
            let (old, folder) = (std::mem::replace(&mut backing.saver, Ok(saver)), self.folder.clone());
            self.clerk.later(move || {
                let path = old.map(|saver| saver.path().to_owned());
                path.into_iter().filter(|path| folder.is_unnamed(path)).for_each(|path| drop(fs::remove_file(path)));
            });
        }
        self.app.return_to_session();
        self.save();
    }

    /// Saves all that is finished, on this thread, and returns what the user should read afterwards.
    pub(super) fn close(&mut self) -> Result<Option<String>, String> {
        if let Some(backing) = &self.backing {
            backing.job.set_mode(Mode::Paused);
        }
        self.collect_job(true);
        self.clerk.finish();
        let Some((backing, explorer)) = self.backing.as_ref().zip(self.app.explorer.as_ref()) else { return Ok(None) };
        if backing.saver.is_err() && backing.saved == Some(explorer.revision) {
            return Ok(None);
        }
        let kept = files::keep(&explorer.to_save(), backing.saver.as_ref().map_err(String::clone), &self.folder)?;
        Ok(Some(match kept {
            Kept::In(_) if explorer.storage.name.is_none() => {
                "the session is kept; `blowtree` alone offers it again".to_owned()
            }
            kept => kept.report(),
        }))
    }
}
