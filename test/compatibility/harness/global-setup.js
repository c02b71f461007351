import { releases } from '../releases.js';
import { installRelease } from './install-release.js';

export default function setUp() {
  for (const release of releases) installRelease(release);
}
