//! The command line: the only part of the library that touches the terminal.

mod arguments;
mod console;
mod demo;
mod printer;
mod repl;
mod report;
mod script;
mod tutor;

use std::io::{self, IsTerminal};
use std::process::ExitCode;
use std::rc::Rc;

use arguments::{Options, Task};
use console::write_line;
use printer::Printer;
use repl::Repl;

use crate::budget::{Budget, Size};
use crate::error::{Error, ErrorKind};
use crate::lang::{Interpreter, topics};
use crate::stack;

/// Runs the `hermite` command on the arguments of this process, and returns its exit status.
pub fn command_line() -> ExitCode {
    let options = Options::from_arguments();
    console::choose_colours();
    report::silence_panics();
    // Each statement has a budget of its own. This one only turns a panic between them into an error.
    let mut limits = options.limits;
    limits.set(Size::Memory, u64::MAX);
    let outcome = stack::run(|| Budget::default().with_limits(limits).run(|| run(&options)));
    let error = match outcome {
        Ok(Ok(Ok(succeeded))) => return if succeeded { ExitCode::SUCCESS } else { ExitCode::FAILURE },
        Ok(Err(bug)) => bug,
        Ok(Ok(Err(error))) | Err(error) => Error::new(ErrorKind::Io, error.to_string()),
    };
    Printer::new(options.format, options.charset).error(&error.into());
    ExitCode::FAILURE
}

/// Whether there was no error.
fn run(options: &Options) -> io::Result<bool> {
    let printer = Rc::new(Printer::new(options.format, options.charset));
    let interpreter = || {
        let printer = printer.clone();
        let mut interpreter = Interpreter::new(Rc::new(move |event| printer.show(event)));
        (interpreter.timeout, interpreter.limits) = (options.timeout, options.limits);
        interpreter.set_language(options.language);
        interpreter.set_arguments(&options.words);
        interpreter
    };
    let on_terminal = io::stdin().is_terminal();
    let repl = match &options.task {
        Task::Tutor(task) => return task.run(options.language).map(|()| true),
        Task::Completions(shell) => return write_line(arguments::completions(*shell)).map(|()| true),
        Task::Reference => {
            return write_line(topics::reference(interpreter().globals()).trim_end().to_owned()).map(|()| true);
        }
        Task::Run(inputs) if !(options.interactive || on_terminal && inputs.is_empty()) => {
            return Ok(script::run(interpreter(), &printer, inputs, options.keep_going));
        }
        Task::Run(inputs) => {
            let mut repl = Repl::new(interpreter(), printer.clone())?;
            repl.open(options.reads_startup, inputs);
            repl.converse()?;
            repl
        }
        Task::Demo(path) => {
            let mut repl = Repl::new(interpreter(), printer.clone())?;
            if !demo::present(&mut repl, path, options.interactive)? {
                return Ok(false);
            }
            repl
        }
    };
    let succeeded = on_terminal || !repl.has_failed();
    // The process is about to end, which frees large results far sooner than dropping them does.
    std::mem::forget(repl);
    Ok(succeeded)
}
