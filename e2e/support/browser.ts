/** Without CHROME_PATH, Playwright uses its own download. The flags keep the browser off the network. */
export const launchOptions = {
  executablePath: process.env.CHROME_PATH || undefined,
  args: [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
  ],
};
