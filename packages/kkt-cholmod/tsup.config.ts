import { library } from "@mehrotra/config/tsup";

export default library();
