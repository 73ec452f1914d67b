//! From the state to a frame. Only the rows in view are looked at, and nothing is computed.

mod bars;
mod canvas;
mod dialog;
mod explorer;
mod outline;
mod start;

pub use canvas::Canvas;

use super::layout::Rows;
use super::state::App;

pub fn draw(app: &App) -> Canvas {
    let mut canvas = Canvas::new(app.desk.window, app.desk.notation);
    let rows = Rows::of(app.desk.window);
    match app.shown() {
        Some(session) => {
            bars::header(&mut canvas, rows.header, session);
            explorer::draw(&mut canvas, session, app.desk.dialog.is_none());
            bars::status(&mut canvas, rows.status, session);
        }
        None => start::draw(&mut canvas, app, &rows),
    }
    match &app.desk.dialog {
        Some(open) => dialog::draw(&mut canvas, app, open),
        None => bars::message(&mut canvas, app, &rows),
    }
    bars::footer(&mut canvas, rows.footer, app);
    canvas
}
