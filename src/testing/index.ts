export { type ClickOptions, type TestDesktop, testDesktop, type TestDesktopOptions } from './test-desktop.js';
