//! Which machines `--target` may name, and for what.

use crate::{
    arguments::{Emit, TargetCpu},
    failure::{Failure, Result},
};
use target_lexicon::{Aarch64Architecture, Architecture, OperatingSystem, PointerWidth, Triple};

pub fn choose(name: Option<&str>, emit: Emit, cpu: TargetCpu) -> Result<Triple> {
    let host = Triple::host();
    let Some(name) = name else { return Ok(host) };
    let target = name.parse().ok().filter(is_supported).ok_or_else(|| {
        Failure::new(format!(
            "cannot generate code for {name}; the targets are x86_64-unknown-linux-gnu and \
             aarch64-unknown-linux-gnu"
        ))
    })?;
    let has_runtime =
        target.architecture == host.architecture && target.environment == host.environment;
    if (emit == Emit::Exe || emit.is_library()) && !has_runtime {
        return Err(Failure::new(format!(
            "this rexxc has a runtime only for {host}, so it cannot link for {name}; use --emit \
             obj, and link the object with the archive that `rexxc runtime` writes on that machine"
        )));
    }
    if cpu == TargetCpu::Native && target.architecture != host.architecture {
        return Err(Failure::new(format!(
            "--target-cpu native means this machine's processor, which cannot run {name}"
        )));
    }
    Ok(target)
}

fn is_supported(target: &Triple) -> bool {
    [Architecture::X86_64, Architecture::Aarch64(Aarch64Architecture::Aarch64)]
        .contains(&target.architecture)
        && target.operating_system == OperatingSystem::Linux
        && target.pointer_width() == Ok(PointerWidth::U64)
}
