//! The command line: the only part of the library that touches the terminal.

mod arguments;
mod printer;
mod repl;
mod report;
mod script;
mod tutor;

use std::io::IsTerminal;
use std::process::ExitCode;
use std::rc::Rc;

use arguments::{Input, Options};
use printer::Printer;
use script::Runner;

use crate::lang::{Interpreter, Origin};
use crate::stack;

/// Runs the `hermite` command on the arguments of this process, and returns its exit status.
pub fn command_line() -> ExitCode {
    let options = Options::from_arguments();
    // A panic in a statement is reported as an error of that statement.
    if std::env::var_os("RUST_BACKTRACE").is_none() {
        std::panic::set_hook(Box::new(|_| {}));
    }
    let printer = Printer::new(options.format);
    match stack::run(|| run(&options, printer)).flatten() {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            printer.system_error(&error);
            ExitCode::FAILURE
        }
    }
}

/// Whether there was no error.
fn run(options: &Options, printer: Printer) -> std::io::Result<bool> {
    if let Some(task) = options.tutor {
        return task.run(options.language).map(|()| true);
    }
    let mut interpreter = Interpreter::new(Rc::new(move |event| printer.show(event)));
    interpreter.timeout = options.timeout;
    interpreter.set_language(options.language);
    let on_terminal = std::io::stdin().is_terminal();
    let converses = options.interactive || (on_terminal && options.inputs.is_empty());
    if converses {
        let interrupt = interpreter.interrupt.clone();
        ctrlc::set_handler(move || interrupt.raise()).map_err(std::io::Error::other)?;
    }
    let mut runner = Runner::new(interpreter, printer, options.keep_going);
    options.inputs.iter().all(|input| match input {
        Input::File(path) => runner.file(path),
        Input::Code(code) => runner.text(Origin::Typed, code),
        Input::Stream => runner.stream(),
    });
    let mut succeeded = true;
    if converses && on_terminal {
        runner.keep_going = false;
        repl::converse(&mut runner)?;
    } else {
        if converses || options.inputs.is_empty() {
            runner.keep_going |= converses;
            runner.stream();
        }
        succeeded = !runner.has_failed();
    }
    // The process is about to end, which frees large results far sooner than dropping them does.
    std::mem::forget(runner);
    Ok(succeeded)
}
