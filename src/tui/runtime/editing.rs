//! A note in the user's own editor.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read};
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::{env, thread};

use rustix::process::{Pid, Signal, kill_process};
use tempfile::TempPath;

use crate::resolution::ChartId;

const LONGEST_NOTE: u64 = 1 << 20;

pub struct Editing {
    chart: ChartId,
    draft: TempPath,
    editor: Pid,
    has_ended: Arc<AtomicBool>,
}

impl Editing {
    /// Runs `$VISUAL`, `$EDITOR` or vi on a file with this text, and calls `ended` on another thread afterwards.
    pub fn start(
        chart: ChartId,
        text: &str,
        ended: impl FnOnce(Result<(), String>) + Send + 'static,
    ) -> io::Result<Self> {
        let draft = tempfile::Builder::new().prefix("blowtree-note-").suffix(".txt").tempfile()?.into_temp_path();
        fs::write(&draft, if text.is_empty() { String::new() } else { format!("{text}\n") })?;
        let named =
            ["VISUAL", "EDITOR"].into_iter().find_map(|name| env::var(name).ok().filter(|e| !e.trim().is_empty()));
        let editor = named.unwrap_or_else(|| "vi".to_owned());
        // The equations may have come through a pipe.
        let keys = if io::stdin().is_terminal() { Stdio::inherit() } else { File::open("/dev/tty")?.into() };
        // The variable may hold options too, so a shell reads it.
        let script = format!("exec {editor} \"$1\"");
        let mut child = Command::new("sh").args(["-c", &script, "sh"]).arg(&draft).stdin(keys).spawn()?;
        let editing = Self { chart, draft, editor: Pid::from_child(&child), has_ended: Arc::default() };
        let has_ended = Arc::clone(&editing.has_ended);
        thread::Builder::new().name("editor".into()).spawn(move || {
            let succeeded = child.wait().is_ok_and(|status| status.success());
            has_ended.store(true, SeqCst);
            ended(if succeeded { Ok(()) } else { Err(format!("The editor {editor} failed; set EDITOR, or press e.")) });
        })?;
        Ok(editing)
    }

    /// The chart, and the text as the editor last saved it. An editor that still runs is ended.
    pub fn finish(self) -> io::Result<(ChartId, String)> {
        if !self.has_ended.load(SeqCst) {
            let _ = kill_process(self.editor, Signal::TERM);
        }
        let mut bytes = Vec::new();
        if File::open(&self.draft)?.take(LONGEST_NOTE + 1).read_to_end(&mut bytes)? as u64 > LONGEST_NOTE {
            let kept = self.draft.keep()?;
            return Err(io::Error::other(format!("the text is over 1 MB, and is left in {}", kept.display())));
        }
        Ok((self.chart, String::from_utf8_lossy(&bytes).into()))
    }
}
