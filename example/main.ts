import { User } from "./generated/user";

const user = User.create({ name: "admin", contact: { $case: "email", email: "admin@example.com" } });
const bytes = User.encode(user).finish();
console.log(User.toJSON(User.decode(bytes))); // { name: 'admin', email: 'admin@example.com' }
