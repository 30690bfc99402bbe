// Builds the addons, while the process that started this one downloads the drivers.
import { ensureNativeBuild } from '../../suite/stack/setup/native-build';

try {
  ensureNativeBuild(process.env.LOCALREAD_SANITIZE);
} catch {
  // The other process then tries for itself, and explains what is wrong.
}
