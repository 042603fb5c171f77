import { DISPOSABLE, library } from "@mehrotra/config/tsup";

export default library({ typesBanner: DISPOSABLE });
