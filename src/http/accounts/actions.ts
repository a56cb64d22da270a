export { signIn, signOut } from './login.ts';
export { register, requestPasswordReset } from './mail-requests.ts';
