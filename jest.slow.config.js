// The large matrices, which `npm test` leaves out. They are the files in integration/ that end in .slow.ts.
const { projects, ...settings } = require("./jest.config.js");

const integration = projects.find(({ displayName }) => displayName === "integration");

module.exports = { ...settings, projects: [{ ...integration, displayName: "slow", testMatch: ["**/*.slow.ts"] }] };
