export { default } from '../../stage/Watch';
